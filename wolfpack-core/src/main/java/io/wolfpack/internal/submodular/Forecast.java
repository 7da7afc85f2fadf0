package io.wolfpack.internal.submodular;

/** What each item alone is expected to be worth. */
public interface Forecast {
    /** Returns its value to all users. */
    double whole(int item);

    /** Returns its value to the users who want nothing else, which no other item can take from it. */
    double sole(int item);
}
