package io.wolfpack.app.cli;

import java.io.PrintWriter;
import tools.jackson.core.JsonGenerator;

/** What a run prints. */
interface Outcome {
    /** Returns the rounds of this run. */
    long rounds();

    /** Writes its properties into an open JSON object. */
    void write(JsonGenerator json);

    void print(PrintWriter out);
}
