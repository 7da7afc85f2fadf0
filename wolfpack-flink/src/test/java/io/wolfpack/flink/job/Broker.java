package io.wolfpack.flink.job;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import kafka.Kafka;
import kafka.tools.StorageTool;
import org.apache.flink.util.FileUtils;
import org.apache.kafka.common.Uuid;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ExtensionContext.Namespace;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/** A real Kafka broker on loopback. Its limits on transactions are the defaults, as a user's would be. */
record Broker(Jvm jvm, String address) implements AutoCloseable {
    /** Gives a test's {@code Broker} parameter the one that all tests share. */
    static final class Shared implements ParameterResolver {
        @Override
        public boolean supportsParameter(ParameterContext parameter, ExtensionContext test) {
            return parameter.getParameter().getType() == Broker.class;
        }

        @Override
        public Object resolveParameter(ParameterContext parameter, ExtensionContext test) {
            return test.getRoot().getStore(Namespace.GLOBAL).computeIfAbsent(Broker.class, type -> {
                try {
                    return start(Files.createTempDirectory("wolfpack-broker"));
                } catch (Exception e) {
                    throw new IllegalStateException(e);
                }
            });
        }
    }

    Map<String, Object> client() {
        return new HashMap<>(
                Map.of("bootstrap.servers", address, "default.api.timeout.ms", (int) Patience.LIMIT.toMillis()));
    }

    private static Broker start(Path folder) throws Exception {
        InetAddress loopback = InetAddress.getByName("127.0.0.1");
        int port;
        int controller;
        try (ServerSocket first = new ServerSocket(0, 1, loopback);
                ServerSocket second = new ServerSocket(0, 1, loopback)) {
            port = first.getLocalPort();
            controller = second.getLocalPort();
        }
        Path properties = Files.writeString(folder.resolve("broker.properties"), """
                process.roles=broker,controller
                node.id=1
                listeners=PLAINTEXT://127.0.0.1:%1$s,CONTROLLER://127.0.0.1:%2$s
                controller.listener.names=CONTROLLER
                controller.quorum.voters=1@127.0.0.1:%2$s
                log.dirs=kafka
                auto.create.topics.enable=false
                broker.session.timeout.ms=300000
                initial.broker.registration.timeout.ms=300000
                log.cleaner.dedupe.buffer.size=2097152
                offsets.topic.num.partitions=1
                offsets.topic.replication.factor=1
                transaction.state.log.num.partitions=1
                transaction.state.log.replication.factor=1
                transaction.state.log.min.isr=1
                transaction.abort.timed.out.transaction.cleanup.interval.ms=200
                """.formatted(port, controller));
        Jvm jvm = Jvm.start(folder, Broker.class, List.of(properties.toString()));
        Patience.until("the broker listens", () -> {
            jvm.requireAlive();
            try (Socket socket = new Socket(loopback, port)) {
                return socket.isConnected();
            } catch (IOException notYet) {
                return false;
            }
        });
        return new Broker(jvm, "127.0.0.1:" + port);
    }

    public static void main(String[] args) {
        StorageTool.execute(new String[] {"format", "--cluster-id=" + Uuid.randomUuid(), "-c", args[0]}, System.out);
        Kafka.main(args);
    }

    @Override
    public void close() throws IOException {
        jvm.close();
        FileUtils.deleteDirectory(jvm.outFile().getParent().toFile());
    }
}
