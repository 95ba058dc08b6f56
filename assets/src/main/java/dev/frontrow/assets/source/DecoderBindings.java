package dev.frontrow.assets.source;

import java.lang.module.ModuleDescriptor;
import java.util.Optional;
import org.lwjgl.Version;

/** Older LWJGL bindings of libktx and meshoptimizer lack functions that we call. Other formats work without them. */
public final class DecoderBindings {
    private static final ModuleDescriptor.Version OLDEST = ModuleDescriptor.Version.parse("3.4.2");
    private static final Optional<String> PROBLEM = problem(Version.getVersion());

    private DecoderBindings() {}

    /** Why the running LWJGL will not do, as the end of a sentence. */
    public static Optional<String> problem() {
        return PROBLEM;
    }

    /** Takes a version as LWJGL reports it, such as "3.4.3+1". */
    static Optional<String> problem(String version) {
        return ModuleDescriptor.Version.parse(version.replaceFirst("[^\\d.].*", ""))
                                .compareTo(OLDEST)
                        < 0
                ? Optional.of("needs LWJGL " + OLDEST + " or later, and this is LWJGL " + version)
                : Optional.empty();
    }
}
