package io.wolfpack.app.serve;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Decides which slates stay in memory between their uses: the latest, as many as fit, and always one. Safe to share. */
final class Cache {
    private final long capacity;
    private final Object evicting = new Object();

    /** The weight of each idle slate, the longest idle first. */
    private final Map<LiveSlate, Long> idle = new LinkedHashMap<>();

    private long weight;

    Cache(long capacity) {
        this.capacity = capacity;
    }

    synchronized int size() {
        return idle.size();
    }

    synchronized void remove(LiveSlate slate) {
        Long its = idle.remove(slate);
        weight -= its == null ? 0 : its;
    }

    /** Takes in a slate, and sends others to disk until it fits. The caller waits, so the cache cannot fall behind. */
    void add(LiveSlate slate, long bytes) {
        synchronized (this) {
            remove(slate);
            idle.put(slate, bytes);
            weight += bytes;
            if (weight <= capacity) {
                return;
            }
        }
        synchronized (evicting) {
            for (LiveSlate victim = victim(slate); victim != null; victim = victim(slate)) {
                victim.evict();
            }
        }
    }

    /** Chooses one that is locked for the caller. A slate that is locked already is busy, and stays. */
    private synchronized @Nullable LiveSlate victim(LiveSlate spared) {
        if (weight > capacity) {
            for (LiveSlate slate : idle.keySet()) {
                if (!slate.equals(spared) && slate.lock().tryLock()) {
                    remove(slate);
                    return slate;
                }
            }
        }
        return null;
    }
}
