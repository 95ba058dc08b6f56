package dev.frontrow.text;

import java.util.Locale;

/** How values are spelled for people. */
public final class Words {
    private Words() {}

    /** A constant as settings, messages and reports all spell it. */
    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
