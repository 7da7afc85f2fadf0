package io.wolfpack.flink.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Properties;
import org.apache.flink.api.connector.sink2.Committer.CommitRequest;
import org.apache.flink.connector.kafka.sink.KafkaCommittable;
import org.apache.flink.connector.kafka.sink.internal.FlinkKafkaInternalProducer;
import org.apache.flink.connector.kafka.sink.internal.KafkaCommitter;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** What becomes of a transaction between its checkpoint and its commit, on a real broker. */
@ExtendWith(Broker.Shared.class)
class CheckedCommitterTest {
    private final Properties client = new Properties();

    @Test
    void oneThatTimedOutEndsTheJobAtEveryStartUntilTheLossIsAccepted(Broker broker) throws Exception {
        try (Topics topics = new Topics(broker, "lost", 1);
                var producer = producer(broker, "lost", 2000)) {
            KafkaCommittable live = write(producer, "lost");
            Patience.until(
                    "Kafka aborts it",
                    () -> topics.admin
                                    .describeTransactions(List.of("lost"))
                                    .description("lost")
                                    .get()
                                    .state()
                            == TransactionState.COMPLETE_ABORT);
            for (KafkaCommittable transaction : List.of(live, restored(live), restored(live))) {
                assertThatThrownBy(() -> commit(transaction, false))
                        .isInstanceOf(SuppressRestartsException.class)
                        .rootCause()
                        .hasMessageStartingWith("Kafka has aborted transaction lost,");
            }
            commit(restored(live), true);
            assertThat(topics.committed.rounds()).isEmpty();
            assertThat(topics.written.rounds()).containsExactly(2);
        }
    }

    @Test
    void oneThatWasCommittedIsNoLossWhateverBecameOfItsId(Broker broker) throws Exception {
        try (Topics topics = new Topics(broker, "reused", 1);
                var first = producer(broker, "reused", 600_000)) {
            KafkaCommittable saved = restored(write(first, "reused"));
            commit(saved, false);
            commit(saved, false);
            try (var second = producer(broker, "reused", 600_000)) {
                commit(saved, false);
                write(second, "reused");
                commit(saved, false);
                second.abortTransaction();
                commit(saved, false);
            }
            topics.committed.await(broker.jvm(), 1);
            assertThat(topics.committed.rounds()).containsExactly(2);
        }
    }

    @Test
    void oneThatKafkaHasForgottenIsNotTakenOnTrust(Broker broker) throws Exception {
        producer(broker, "known", 600_000).close();
        KafkaCommittable expired = new KafkaCommittable(123_456, (short) 0, "forgotten", null);
        assertThatThrownBy(() -> commit(expired, false)).rootCause().hasMessageStartingWith("Kafka no longer knows");
        commit(expired, true);
    }

    private FlinkKafkaInternalProducer<String, String> producer(Broker broker, String id, int timeoutMillis) {
        client.putAll(broker.client());
        client.put("transaction.timeout.ms", timeoutMillis);
        client.put("key.serializer", StringSerializer.class.getName());
        client.put("value.serializer", StringSerializer.class.getName());
        FlinkKafkaInternalProducer<String, String> producer = new FlinkKafkaInternalProducer<>(client, id);
        producer.initTransactions();
        return producer;
    }

    private static KafkaCommittable write(FlinkKafkaInternalProducer<String, String> producer, String topics) {
        producer.beginTransaction();
        producer.send(new ProducerRecord<>(topics + ".out", "{\"round\":2}"));
        producer.flush();
        return KafkaCommittable.of(producer);
    }

    private static KafkaCommittable restored(KafkaCommittable live) {
        return new KafkaCommittable(live.getProducerId(), live.getEpoch(), live.getTransactionalId(), null);
    }

    @SuppressWarnings("unchecked")
    private void commit(KafkaCommittable transaction, boolean acceptLoss) throws Exception {
        var request = (CommitRequest<KafkaCommittable>) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {CommitRequest.class}, (proxy, method, arguments) -> {
                    if (method.getName().equals("signalFailedWithUnknownReason")) {
                        throw new AssertionError(arguments[0]);
                    }
                    return method.getName().equals("getCommittable") ? transaction : null;
                });
        KafkaCommitter kafka = new KafkaCommitter(client, "test", 0, 0, true, FlinkKafkaInternalProducer::new);
        CheckedCommitter committer = new CheckedCommitter(kafka, client, acceptLoss);
        try {
            committer.commit(List.of(request));
        } finally {
            committer.close();
        }
    }
}
