package dev.frontrow.world;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Numbers shared things by identity, and counts their users. */
final class RefCountedIds<T> {
    private static final class Entry<T> {
        final T thing;
        final int id;
        final long serial;
        int users;

        Entry(T thing, int id, long serial) {
            this.thing = thing;
            this.id = id;
            this.serial = serial;
        }
    }

    private final IdPool ids = new IdPool();
    private final IdentityHashMap<T, Entry<T>> byThing = new IdentityHashMap<>();
    private final ArrayList<@Nullable Entry<T>> byId = new ArrayList<>();
    private long serials;

    /** Counts one more user, and returns the thing's number. */
    int acquire(T thing) {
        Entry<T> entry = byThing.get(thing);
        if (entry == null) {
            entry = new Entry<>(thing, ids.take(), ++serials);
            byThing.put(thing, entry);
            if (entry.id == byId.size()) {
                byId.add(entry);
            } else {
                byId.set(entry.id, entry);
            }
        }
        entry.users++;
        return entry.id;
    }

    /** Counts one user less, and returns whether that was the last. The number stays valid until it is forgotten. */
    boolean release(int id) {
        return --entry(id).users == 0;
    }

    /** Frees a number if it is taken and has no users, and returns whether it did. */
    boolean forgetIfUnused(int id) {
        Entry<T> entry = byId.get(id);
        if (entry == null || entry.users > 0) {
            return false;
        }
        byThing.remove(entry.thing);
        byId.set(id, null);
        ids.give(id);
        return true;
    }

    T get(int id) {
        return entry(id).thing;
    }

    long serial(int id) {
        return entry(id).serial;
    }

    int users(int id) {
        return entry(id).users;
    }

    /** The thing's number, or -1. */
    int idOf(T thing) {
        Entry<T> entry = byThing.get(thing);
        return entry == null ? -1 : entry.id;
    }

    int limit() {
        return ids.limit();
    }

    private Entry<T> entry(int id) {
        return Objects.requireNonNull(byId.get(id));
    }
}
