import org.jspecify.annotations.NullMarked;

/** The command line, the demo and short samples. Not a library: nothing here is API. */
@NullMarked
@SuppressWarnings("module") // The qualified exports name a module that is built after this one.
module dev.frontrow.samples {
    requires transitive dev.frontrow.render;
    requires transitive dev.frontrow.simulator;
    requires transitive info.picocli;
    requires dev.frontrow.assets;
    requires dev.frontrow.shaders;
    requires dev.frontrow.window;

    exports dev.frontrow.samples.city to
            dev.frontrow.benchmarks;
    exports dev.frontrow.samples.cli to
            dev.frontrow.benchmarks;

    opens dev.frontrow.samples.cli to
            info.picocli;
}
