package dev.frontrow.samples.cli;

import dev.frontrow.BadInputException;
import dev.frontrow.samples.engine.OwnEngine;
import dev.frontrow.samples.engine.OwnStreaming;
import dev.frontrow.samples.game.Game;
import dev.frontrow.samples.topics.FallbackFlags;
import dev.frontrow.samples.topics.ModelOnScreen;
import dev.frontrow.samples.topics.Streaming;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code frontrow sample}. */
@Command(name = "sample", description = "Runs a one-topic sample.")
final class SampleCommand implements Runnable {
    private static final String NAMES = "game, model FILE, streaming, fallback, engine or engine-streaming";

    @Parameters(index = "0", paramLabel = "NAME", description = NAMES)
    String name = "";

    @Parameters(index = "1..*", paramLabel = "ARGUMENT", description = "Passed on to the sample.")
    List<String> arguments = new ArrayList<>();

    @Override
    public void run() {
        String[] passed = arguments.toArray(String[]::new);
        if (name.equals("model") && passed.length != 1) {
            throw new BadInputException("The sample 'model' takes one glTF file");
        }
        switch (name) {
            case "game" -> Game.main(passed);
            case "model" -> ModelOnScreen.main(passed);
            case "streaming" -> Streaming.main(passed);
            case "fallback" -> FallbackFlags.main(passed);
            case "engine" -> OwnEngine.main(passed);
            case "engine-streaming" -> OwnStreaming.main(passed);
            default -> throw new BadInputException("There is no sample '" + name + "'. Try " + NAMES + ".");
        }
    }
}
