package dev.frontrow.memory.allocation;

import java.util.Locale;

/** Writes sizes for messages and dumps. */
public final class ByteSizes {
    private ByteSizes() {}

    /** In KiB or MiB, with one decimal. */
    public static String format(long bytes) {
        return bytes < 1 << 20
                ? String.format(Locale.ROOT, "%.1f KiB", bytes / 1024.0)
                : String.format(Locale.ROOT, "%.1f MiB", bytes / 1048576.0);
    }
}
