@echo off
rem Runs Wolfpack. JAVA_HOME chooses the Java, and JAVA_OPTS passes it options, such as -Xmx8g.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME:"=%\bin\java"

rem The first line is like: openjdk 17.0.15 2025-04-15. Java 8 does not know the option, and prints none.
set "MAJOR="
for /f "tokens=2 delims=.- " %%v in ('call "%JAVA%" --version 2^>nul') do if not defined MAJOR set "MAJOR=%%v"
if not defined MAJOR goto install
if %MAJOR% lss 17 goto install

rem The JVM logs to standard output unless told otherwise, which would spoil --json.
"%JAVA%" -Xlog:disable -XX:MaxRAMPercentage=60 %JAVA_OPTS% -jar "%~dp0..\lib\wolfpack-app.jar" %*
exit /b %errorlevel%

:install
>&2 echo wolfpack: this needs Java 17 or newer; install a JDK, such as Eclipse Temurin, or point JAVA_HOME at one
exit /b 1
