package dev.frontrow.render;

import dev.frontrow.BadInputException;
import dev.frontrow.render.font.StrokeFont;
import dev.frontrow.render.font.TrueTypeFont;
import dev.frontrow.render.font.Typeface;
import dev.frontrow.text.TextFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * The letters of an {@link Overlay}'s text, at any size. It is plain data: immutable, with nothing to close, and safe to
 * read on any thread and to share between renderers. What a font lacks comes from its fallbacks, and then from the
 * built-in font.
 */
public final class OverlayFont {
    private static final OverlayFont BUILT_IN = new OverlayFont(List.of(StrokeFont.INSTANCE));

    /** The built-in one is always the last. */
    final List<Typeface> typefaces;

    private OverlayFont(List<Typeface> typefaces) {
        this.typefaces = typefaces;
    }

    /** A plain sans-serif with ASCII, most accented Latin letters, arrows and a few signs. All else is a box. */
    public static OverlayFont builtIn() {
        return BUILT_IN;
    }

    /**
     * Reads a TrueType file of up to 64 MiB, or the first font of a collection.
     *
     * @throws BadInputException if it cannot be read, is damaged, or has another format, such as CFF or WOFF
     */
    public static OverlayFont read(Path file) {
        return parse(file.toString(), TextFiles.readBytes(file, "font"));
    }

    /** As {@link #read}, from a file's bytes, which it copies. The name is for messages. */
    public static OverlayFont of(String name, byte[] trueType) {
        return parse(Objects.requireNonNull(name, "name"), trueType.clone());
    }

    /** A font that takes what this one lacks from another, such as one for Japanese or for icons. */
    public OverlayFont withFallback(OverlayFont fallback) {
        var both = new ArrayList<>(typefaces.subList(0, typefaces.size() - 1));
        both.addAll(fallback.typefaces);
        return new OverlayFont(List.copyOf(both));
    }

    private static OverlayFont parse(String name, byte[] bytes) {
        return new OverlayFont(List.of(new TrueTypeFont(name, bytes), StrokeFont.INSTANCE));
    }
}
