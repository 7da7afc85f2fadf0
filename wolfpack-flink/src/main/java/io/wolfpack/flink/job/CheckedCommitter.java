package io.wolfpack.flink.job;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import org.apache.flink.api.connector.sink2.Committer;
import org.apache.flink.connector.kafka.sink.KafkaCommittable;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.util.ExceptionUtils;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TransactionDescription;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.common.errors.InvalidPidMappingException;
import org.apache.kafka.common.errors.InvalidProducerEpochException;
import org.jspecify.annotations.Nullable;

/** Ends the job if Kafka has aborted a transaction whose checkpoint is complete. The connector would only log it. */
@SuppressWarnings("try") // Flink declares what close throws.
final class CheckedCommitter implements Committer<KafkaCommittable> {
    private final Committer<KafkaCommittable> kafka;
    private final Properties client;
    private final boolean acceptLoss;

    CheckedCommitter(Committer<KafkaCommittable> kafka, Properties client, boolean acceptLoss) {
        this.kafka = kafka;
        this.client = client;
        this.acceptLoss = acceptLoss;
    }

    @Override
    public void commit(Collection<CommitRequest<KafkaCommittable>> requests) throws IOException, InterruptedException {
        for (CommitRequest<KafkaCommittable> request : requests) {
            Watched watched = new Watched(request);
            kafka.commit(List.of(watched));
            if (watched.refusal != null) {
                KafkaCommittable transaction = request.getCommittable();
                // The flag forgives what happened before this run, and not what happens in it.
                if (transaction.getProducer().isPresent() || !acceptLoss) {
                    requireCommitted(transaction, watched.refusal);
                }
                request.signalFailedWithKnownReason(watched.refusal);
            }
        }
    }

    @Override
    public void close() throws Exception {
        kafka.close();
    }

    private void requireCommitted(KafkaCommittable transaction, Throwable refusal)
            throws IOException, InterruptedException {
        String fate;
        if (isForgotten(refusal)) {
            fate = "no longer knows whether it committed";
        } else if (transaction.getProducer().isPresent() || timedOut(transaction)) {
            fate = "has aborted";
        } else {
            return;
        }
        IOException loss = new IOException("Kafka " + fate + " transaction " + transaction.getTransactionalId()
                + ", whose decisions are not made again. The job paused for longer than transaction.timeout.ms, or"
                + " another has its --name. The slates are whole, and read_uncommitted shows those decisions."
                + " Go on with --accept-loss");
        loss.addSuppressed(refusal);
        throw new SuppressRestartsException(loss);
    }

    /**
     * A restored transaction is also refused if it was committed and its id then used again, which is harmless. Only a
     * timeout leaves the id aborted at the very next epoch, short of a reuse that was itself aborted on Kafka 3.
     */
    private boolean timedOut(KafkaCommittable transaction) throws IOException, InterruptedException {
        String id = transaction.getTransactionalId();
        try (Admin admin = Admin.create(client)) {
            TransactionDescription now =
                    admin.describeTransactions(List.of(id)).description(id).get();
            return (now.state() == TransactionState.COMPLETE_ABORT || now.state() == TransactionState.PREPARE_ABORT)
                    && now.producerId() == transaction.getProducerId()
                    && now.producerEpoch() <= transaction.getEpoch() + 1;
        } catch (ExecutionException e) {
            throw new IOException("Kafka refuses transaction " + id + ", and does not say why", e);
        }
    }

    private static boolean isForgotten(Throwable refusal) {
        return ExceptionUtils.findThrowable(refusal, InvalidPidMappingException.class)
                .isPresent();
    }

    /** Keeps back the failures after which no retry can commit. */
    private static final class Watched implements CommitRequest<KafkaCommittable> {
        private final CommitRequest<KafkaCommittable> request;
        private @Nullable Throwable refusal;

        Watched(CommitRequest<KafkaCommittable> request) {
            this.request = request;
        }

        @Override
        public void signalFailedWithKnownReason(Throwable failure) {
            refusal = failure;
        }

        @Override
        public void signalFailedWithUnknownReason(Throwable failure) {
            if (isForgotten(failure)
                    || ExceptionUtils.findThrowable(failure, InvalidProducerEpochException.class)
                            .isPresent()) {
                refusal = failure;
            } else {
                request.signalFailedWithUnknownReason(failure);
            }
        }

        @Override
        public KafkaCommittable getCommittable() {
            return request.getCommittable();
        }

        @Override
        public int getNumberOfRetries() {
            return request.getNumberOfRetries();
        }

        @Override
        public void retryLater() {
            request.retryLater();
        }

        @Override
        public void updateAndRetryLater(KafkaCommittable transaction) {
            request.updateAndRetryLater(transaction);
        }

        @Override
        public void signalAlreadyCommitted() {
            request.signalAlreadyCommitted();
        }
    }
}
