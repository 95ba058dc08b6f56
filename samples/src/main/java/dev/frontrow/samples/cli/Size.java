package dev.frontrow.samples.cli;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** The value of {@code --size}. */
record Size(int width, int height) {
    static final Size DEFAULT = new Size(1280, 720);

    private static final int LONGEST = 16384;

    static final class Parser implements ITypeConverter<Size> {
        @Override
        public Size convert(String text) {
            Matcher sides =
                    Pattern.compile("([1-9]\\d{0,4})[xX×]([1-9]\\d{0,4})").matcher(text.strip());
            if (sides.matches()) {
                var size = new Size(Integer.parseInt(sides.group(1)), Integer.parseInt(sides.group(2)));
                if (size.width <= LONGEST && size.height <= LONGEST) {
                    return size;
                }
            }
            throw new TypeConversionException(
                    "'" + text + "' is not a size such as 1280x720, with sides from 1 to " + LONGEST);
        }
    }
}
