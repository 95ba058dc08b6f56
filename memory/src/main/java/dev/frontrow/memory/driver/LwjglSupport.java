package dev.frontrow.memory.driver;

import dev.frontrow.DeviceException;
import java.lang.module.ModuleDescriptor;
import org.lwjgl.Version;

/** Refuses an LWJGL without the bindings of Vulkan 1.4, before a missing class or method says so obscurely. */
public final class LwjglSupport {
    private static final ModuleDescriptor.Version OLDEST = ModuleDescriptor.Version.parse("3.3.5");

    private LwjglSupport() {}

    /** Checks the LWJGL that is running, which an engine may have chosen over the one that we were built with. */
    public static void require() {
        require(Version.getVersion());
    }

    /** Takes a version as LWJGL reports it, such as "3.4.3+1" or "3.4.3-snapshot". */
    static void require(String version) {
        if (ModuleDescriptor.Version.parse(version.replaceFirst("[^\\d.].*", ""))
                        .compareTo(OLDEST)
                < 0) {
            throw new DeviceException("Frontrow needs LWJGL " + OLDEST + " or later, and this is LWJGL " + version);
        }
    }
}
