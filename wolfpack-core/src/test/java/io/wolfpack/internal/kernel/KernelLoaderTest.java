package io.wolfpack.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KernelLoaderTest {
    public static void main(String[] arguments) {
        System.out.println(Kernels.FASTEST.getClass().getSimpleName());
    }

    @ParameterizedTest
    @CsvSource({"-Xmixed, VectorKernels", "-XX:TieredStopAtLevel=1, ScalarKernels", "-Xint, ScalarKernels"})
    void vectorsNeedTheOptimizingCompiler(String option, String kernels) throws IOException {
        ProcessBuilder java = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                option,
                "--add-modules=jdk.incubator.vector",
                "-cp",
                System.getProperty("java.class.path") + File.pathSeparator + System.getProperty("jdk.module.path", ""),
                KernelLoaderTest.class.getName());
        java.environment().remove("WOLFPACK_SIMD");
        byte[] output = java.redirectErrorStream(true).start().getInputStream().readAllBytes();
        assertThat(new String(output, StandardCharsets.UTF_8)).contains(kernels);
    }
}
