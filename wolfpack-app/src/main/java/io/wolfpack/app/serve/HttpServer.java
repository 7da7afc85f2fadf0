package io.wolfpack.app.serve;

import java.nio.ByteBuffer;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.server.handler.GracefulHandler;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.component.LifeCycle;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Jetty, listening, and set up so that its own failures are JSON too. */
final class HttpServer {
    private static final Logger LOG = LoggerFactory.getLogger(HttpServer.class);

    private final Server server = new Server();
    private final ServerConnector connector;
    private final GracefulHandler requests;

    HttpServer(ServiceOptions options, Router router) {
        HttpConfiguration http = new HttpConfiguration();
        http.setSendServerVersion(false);
        connector = new ServerConnector(server, new HttpConnectionFactory(http));
        connector.setHost(options.address().getHostAddress());
        connector.setPort(options.port());
        connector.setAcceptQueueSize(1024);
        requests = new GracefulHandler(router);
        server.addConnector(connector);
        server.setHandler(requests);
        server.setErrorHandler(new JsonErrors());
        try {
            server.start();
        } catch (Exception e) {
            LifeCycle.stop(server);
            throw new IllegalArgumentException(
                    "cannot listen on port " + options.port() + " of " + connector.getHost() + ": "
                            + rootCause(e).getMessage(),
                    e);
        }
    }

    int port() {
        return connector.getLocalPort();
    }

    /** Refuses new requests and waits for those in progress. Jetty's own way cuts any that pauses for a second. */
    void stop(long patienceMillis) {
        try {
            requests.shutdown().get(patienceMillis, TimeUnit.MILLISECONDS);
        } catch (TimeoutException | ExecutionException e) {
            LOG.warn("some requests did not finish in time, and were cut off");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        LifeCycle.stop(server);
    }

    private static Throwable rootCause(Throwable failure) {
        Throwable cause = failure.getCause();
        return cause == null ? failure : rootCause(cause);
    }

    /** Answers requests that never reach a route, such as one whose headers are too long. */
    private static final class JsonErrors extends ErrorHandler {
        @Override
        public boolean errorPageForMethod(String method) {
            return true;
        }

        @Override
        protected void generateResponse(
                Request request, Response response, int status, String message, Throwable cause, Callback callback) {
            response.getHeaders().put("Content-Type", Route.JSON);
            response.write(true, ByteBuffer.wrap(new Refusal(status, null, message).json()), callback);
        }
    }
}
