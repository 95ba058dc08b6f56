package dev.frontrow.samples.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** What a command line printed, and its exit code. */
record Outcome(int code, String text) {
    static Outcome of(Object... arguments) {
        var main = new Main();
        main.cityBlocks = 12;
        var text = new StringWriter();
        var out = new PrintWriter(text, true);
        int code = Commands.of(main)
                .setOut(out)
                .setErr(out)
                .execute(Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
        return new Outcome(code, text.toString());
    }
}
