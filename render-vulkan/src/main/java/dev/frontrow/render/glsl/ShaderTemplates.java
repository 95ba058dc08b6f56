package dev.frontrow.render.glsl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;

/** The source that a game's own shader is compiled into, with every {@code #include} filled in. It is read on first use. */
public final class ShaderTemplates {
    private static final Pattern INCLUDE = Pattern.compile("(?m)^#include \"(.+)\"$");

    /** The structs that a game's code sees. */
    public static final String CONTRACT = read("contract.glsl");

    public static final String VERTEX = read("vertex.glsl");
    public static final String FRAGMENT = read("fragment.glsl");

    /** Changes with any of the three. A shader that was compiled with another would read the wrong bindings and offsets. */
    public static final long HASH = hash(CONTRACT + VERTEX + FRAGMENT);

    private ShaderTemplates() {}

    private static String read(String file) {
        try (InputStream in = ShaderTemplates.class.getResourceAsStream(file)) {
            byte[] bytes = Objects.requireNonNull(in, "The renderer's jar lacks " + file)
                    .readAllBytes();
            String text = new String(bytes, UTF_8).replace("\r", "");
            return INCLUDE.matcher(text).replaceAll(include -> Matcher.quoteReplacement(read(include.group(1))));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Comments and spacing do not count, so that a release which changes only those keeps its compiled shaders. */
    private static long hash(String source) {
        var crc = new CRC32();
        crc.update(source.replaceAll("//.*|\\s", "").getBytes(UTF_8));
        return crc.getValue();
    }
}
