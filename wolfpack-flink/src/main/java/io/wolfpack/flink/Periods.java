package io.wolfpack.flink;

import java.io.Serializable;

/** Cuts event time into rounds, such as the days of a time zone. Times are milliseconds since the Unix epoch. */
public interface Periods extends Serializable {
    /** Returns the first moment after the round that holds a time. A later time must not get an earlier end. */
    long end(long time);

    /** Returns text that changes whenever the cuts do. Savepoints hold it, and a job with other text is refused. */
    String name();
}
