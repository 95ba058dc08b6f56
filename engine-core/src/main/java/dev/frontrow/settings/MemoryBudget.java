package dev.frontrow.settings;

import dev.frontrow.BadInputException;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A cap on the video memory that Frontrow uses: a size in bytes, or a fraction of the budget that the driver reports. A
 * cap above the driver's budget has no effect.
 */
public final class MemoryBudget {
    /** No cap: Frontrow may use the driver's whole budget. */
    public static final MemoryBudget DRIVER = new MemoryBudget(Long.MAX_VALUE, 1);

    static final String ALLOWED = "a size such as 512M or 1.5 GiB, a share up to 100% such as 80%, or driver";

    private static final String UNITS = "bkmgt";
    // A comma before exactly three digits may group thousands, so it is refused, not guessed.
    private static final Pattern FORM =
            Pattern.compile("(\\d{0,19}(?:\\.\\d{1,340}|,(?!\\d{3}\\D)\\d{1,24}|\\d))\\h*(%|b|[kmgt](?:i?b|i)?)");

    private final long bytes;
    private final double share;

    private MemoryBudget(long bytes, double share) {
        this.bytes = bytes;
        this.share = share;
    }

    /** At most this many bytes, which must be above 0. */
    public static MemoryBudget ofBytes(long bytes) {
        if (bytes <= 0) {
            throw new IllegalArgumentException("A memory budget must be above 0 bytes, not " + bytes);
        }
        return new MemoryBudget(bytes, 1);
    }

    /** A share of the driver's budget, above 0 and at most 1. The cap follows that budget as it changes. */
    public static MemoryBudget ofShare(double share) {
        if (!(share > 0 && share <= 1)) {
            throw new IllegalArgumentException("A share of the budget must be above 0 and at most 1, not " + share);
        }
        return new MemoryBudget(Long.MAX_VALUE, share);
    }

    /**
     * Parses text such as {@code 512M}, {@code 1.5 GiB}, {@code 80%} or {@code driver}. Every unit is a power of 1,024,
     * so {@code M}, {@code MB} and {@code MiB} mean the same.
     *
     * @throws BadInputException for any other text, including a number with no unit
     */
    public static MemoryBudget parse(String text) {
        return tryParse(SettingKey.normal(text))
                .orElseThrow(() ->
                        new BadInputException(SettingKey.quote(text) + " is not a memory budget. Use " + ALLOWED));
    }

    static Optional<MemoryBudget> tryParse(String text) {
        if (text.equals("driver")) {
            return Optional.of(DRIVER);
        }
        Matcher form = FORM.matcher(text);
        if (!form.matches()) {
            return Optional.empty();
        }
        var number = new BigDecimal(form.group(1).replace(',', '.'));
        int unit = UNITS.indexOf(form.group(2).charAt(0));
        if (unit < 0) {
            double share = number.movePointLeft(2).doubleValue();
            return share > 0 && share <= 1 ? Optional.of(ofShare(share)) : Optional.empty();
        }
        var bytes = number.multiply(BigDecimal.valueOf(1L << (10 * unit))).toBigInteger();
        return bytes.signum() > 0 && bytes.bitLength() < Long.SIZE
                ? Optional.of(ofBytes(bytes.longValueExact()))
                : Optional.empty();
    }

    /** Applies this cap to the driver's budget, and returns the bytes that may be used. */
    public long limit(long driverBudget) {
        return Math.min(bytes, share == 1 ? driverBudget : (long) (driverBudget * share));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof MemoryBudget budget && bytes == budget.bytes && share == budget.share;
    }

    @Override
    public int hashCode() {
        return 31 * Long.hashCode(bytes) + Double.hashCode(share);
    }

    /** A form that {@link #parse} reads. */
    @Override
    public String toString() {
        if (share < 1) {
            return BigDecimal.valueOf(share).movePointRight(2).toPlainString() + "%";
        }
        if (bytes == Long.MAX_VALUE) {
            return "driver";
        }
        int unit = Math.min(Long.numberOfTrailingZeros(bytes) / 10, UNITS.length() - 1);
        return (bytes >> (10 * unit)) + UNITS.substring(unit, unit + 1).toUpperCase(Locale.ROOT);
    }
}
