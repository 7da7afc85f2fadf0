package io.wolfpack.internal.state;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Distinct texts, numbered from 0 in the order they are met. */
public final class Names implements Stateful {
    private final List<String> names = new ArrayList<>();
    private final Map<String, Integer> numbers = new HashMap<>();

    /** Returns a name's number, which is the next one if the name is new. */
    public int add(String name) {
        Integer number = numbers.get(name);
        if (number != null) {
            return number;
        }
        numbers.put(name, names.size());
        names.add(name);
        return names.size() - 1;
    }

    /** Returns a name's number, or {@code absent}. */
    public int find(String name, int absent) {
        Integer number = numbers.get(name);
        return number == null ? absent : number;
    }

    public String get(int number) {
        return names.get(number);
    }

    public int size() {
        return names.size();
    }

    public List<String> list() {
        return List.copyOf(names);
    }

    public Names copy() {
        Names copy = new Names();
        names.forEach(copy::add);
        return copy;
    }

    /** Forgets all but the first {@code count} names, which undoes a failed change. */
    public void truncate(int count) {
        while (names.size() > count) {
            numbers.remove(names.remove(names.size() - 1));
        }
    }

    @Override
    public void sync(Archive archive) {
        List<String> synced = archive.sync(names, "", archive::sync);
        if (archive.isLoading()) {
            synced.forEach(this::add);
            archive.require(names.size() == synced.size(), "it has an id twice");
        }
    }
}
