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
 * A scalable font for an {@link Overlay}'s text. A character that the font lacks is taken from its
 * {@linkplain #withFallback fallbacks}, and then from the built-in font. A font is immutable and needs no closing. It
 * can be loaded on any thread, and shared between renderers.
 *
 * @since 1.1
 */
public final class OverlayFont {
    private static final OverlayFont BUILT_IN = new OverlayFont(List.of(StrokeFont.INSTANCE, StrokeFont.INSTANCE));

    /** Those that the game chose, in order, and then the built-in one as the last resort. */
    final List<Typeface> typefaces;

    private OverlayFont(List<Typeface> typefaces) {
        this.typefaces = typefaces;
    }

    /**
     * A plain sans-serif font with ASCII, most accented Latin letters, arrows and a few symbols. It draws any other
     * character as a box.
     */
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

    /** Like {@link #read}, from a copy of a TrueType file's bytes. The name is used in error messages. */
    public static OverlayFont of(String name, byte[] trueType) {
        return parse(Objects.requireNonNull(name, "name"), trueType.clone());
    }

    /**
     * Returns a font that takes the characters that this one lacks from {@code fallback}, such as a Japanese or an icon
     * font. What both lack still comes from the built-in font.
     */
    public OverlayFont withFallback(OverlayFont fallback) {
        var both = new ArrayList<>(typefaces.subList(0, typefaces.size() - 1));
        both.addAll(fallback.typefaces);
        return new OverlayFont(List.copyOf(both));
    }

    private static OverlayFont parse(String name, byte[] bytes) {
        return new OverlayFont(List.of(new TrueTypeFont(name, bytes), StrokeFont.INSTANCE));
    }
}
