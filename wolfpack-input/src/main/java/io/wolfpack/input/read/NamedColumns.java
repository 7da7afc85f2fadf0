package io.wolfpack.input.read;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the columns of the tables of a road network: by name, or without a header by their place. */
final class NamedColumns {
    static final String FROM = "from,from node id,from node,init node,source,tail,a node,start node,start,a,u";
    static final String TO = "to,to node id,to node,term node,target,head,b node,end node,end,v";

    private final Table table;
    private final List<String> keys;
    private final String layout;

    /** Takes the usual header, for messages. */
    NamedColumns(Table table, String layout) {
        this.table = table;
        this.layout = layout;
        keys = table.header().stream()
                .map(name -> Role.key(name.replaceFirst("(?s)(?<=.)[(\\[].*", "")))
                .toList();
    }

    /** Returns the column with the first of some names, parted by commas, whatever unit follows in brackets; or -1. */
    int find(String names) {
        return Arrays.stream(names.split(",", -1))
                .mapToInt(name -> keys.indexOf(Role.key(name)))
                .filter(column -> column >= 0)
                .findFirst()
                .orElse(-1);
    }

    /** Like {@link #find}, but a table without a header has the column at this place if it is wide enough. */
    int optional(String names, int place) {
        return keys.isEmpty() && place < table.width() ? place : find(names);
    }

    int required(String names, int place) {
        int column = optional(names, place);
        if (column < 0) {
            throw missing(names);
        }
        return column;
    }

    InputException missing(String names) {
        return InputException.in(
                table.name(),
                "has no column '" + names.split(",", -1)[0] + "'; it needs " + layout + ", and has "
                        + (keys.isEmpty() ? table.width() + " without a header" : Table.list(table.header())));
    }

    /** Names the columns that were found, for the note on how a file was read. */
    String labels(int... columns) {
        return keys.isEmpty()
                ? "its columns in the order " + layout
                : Table.list(IntStream.of(columns)
                        .filter(column -> column >= 0)
                        .mapToObj(table.header()::get)
                        .toList());
    }

    /** Returns a node's name. A data frame writes the node 7 as 7.0 once its column has a gap. */
    static String node(Table table, int column) {
        String id = table.id(column);
        return id.endsWith(".0") && id.matches("\\d+\\.0") ? id.substring(0, id.length() - 2) : id;
    }
}
