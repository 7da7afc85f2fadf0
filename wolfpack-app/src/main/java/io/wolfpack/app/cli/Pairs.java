package io.wolfpack.app.cli;

import io.wolfpack.input.read.CsvWriter;
import io.wolfpack.input.read.Input;
import io.wolfpack.input.read.ReadOptions;
import io.wolfpack.input.read.SideFiles;
import io.wolfpack.input.read.Table;
import io.wolfpack.problem.Completion;
import java.io.IOException;
import java.nio.file.Path;

/** A table of users and items to predict. It is read twice and never held, so it may be of any length. */
record Pairs(Input input, ReadOptions dialect, int user, int item) {

    /** Reads every row now, so that a bad one is found before the learning. */
    static Pairs checked(Input input, ReadOptions ofRatings) {
        ReadOptions dialect = ReadOptions.DEFAULTS.with("encoding", ofRatings.get("encoding"));
        try (Table table = Table.open(input, dialect)) {
            String userName = ofRatings.get("user");
            String itemName = ofRatings.get("item");
            int user = userName == null ? -1 : table.find(userName);
            int item = itemName == null ? -1 : table.find(itemName);
            if (user < 0 || item < 0) {
                int[] usual = SideFiles.userAndItem(table);
                int named = Math.max(user, item);
                user = user >= 0 ? user : usual[usual[0] == named ? 1 : 0];
                item = item >= 0 ? item : usual[usual[1] == named ? 0 : 1];
            }
            while (table.next()) {
                table.id(user);
                table.id(item);
            }
            return new Pairs(input, dialect, user, item);
        }
    }

    /** Writes a prediction for each pair, and returns a line that says how many of them the matrix could not know. */
    String predict(Completion matrix, Path file) throws IOException {
        long rows = 0;
        long newUsers = 0;
        long newItems = 0;
        try (Table table = Table.open(input, dialect);
                CsvWriter out = new CsvWriter(OutputFile.open(file))) {
            out.row("user", "item", "prediction");
            for (; table.next(); rows++) {
                String who = table.id(user);
                String what = table.id(item);
                out.row(who, what, matrix.predict(who, what));
                newUsers += matrix.knowsUser(who) ? 0 : 1;
                newItems += matrix.knowsItem(what) ? 0 : 1;
            }
        }
        return "Predictions written to " + file + ": " + rows + " (" + newUsers + " for unseen users, " + newItems
                + " for unseen items).";
    }
}
