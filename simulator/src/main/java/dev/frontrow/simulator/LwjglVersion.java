package dev.frontrow.simulator;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Refuses an LWJGL whose callbacks the simulator cannot use, before a missing class or method says so obscurely. */
final class LwjglVersion {
    private static final Pattern MINOR = Pattern.compile("3\\.(\\d{1,4})\\.");
    private static final int OLDEST_MINOR = 4;

    private LwjglVersion() {}

    /** Takes a version as LWJGL reports it at run time, such as "3.4.3+1". */
    static void require(String version) {
        Matcher minor = MINOR.matcher(version);
        if (minor.lookingAt() && Integer.parseInt(minor.group(1)) < OLDEST_MINOR) {
            throw new IllegalStateException("The simulator needs LWJGL 3.4.0 or later, and this is LWJGL " + version);
        }
    }
}
