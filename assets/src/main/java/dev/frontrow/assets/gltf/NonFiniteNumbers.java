package dev.frontrow.assets.gltf;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Respells infinity and NaN, as C libraries and Python print them, in the forms that the JSON parser takes. */
final class NonFiniteNumbers {
    private static final Pattern SPELLINGS =
            Pattern.compile("(?i)([-+]?)(?:(inf|infinity|1\\.#inf0*)|nan(?:\\(\\w*\\))?|1\\.#(?:ind|qnan|snan)0*)");
    private static final int LONGEST = 16;
    private static final String SEPARATORS = "{}[],:\" \t\r\n";

    private NonFiniteNumbers() {}

    /** The JSON with each such word outside strings replaced, or null if there is none. */
    static @Nullable ByteBuffer respell(ByteBuffer json) {
        var out = new ByteArrayOutputStream();
        int copied = 0;
        for (int at = 0, end; at < json.limit(); at = end) {
            end = tokenEnd(json, at);
            if (end - at >= 3 && end - at <= LONGEST) {
                Matcher word = SPELLINGS.matcher(StandardCharsets.ISO_8859_1.decode(json.slice(at, end - at)));
                if (word.matches()) {
                    String spelled = word.group(2) == null ? "NaN" : "-".equals(word.group(1)) ? "-INF" : "+INF";
                    out.write(json.array(), json.arrayOffset() + copied, at - copied);
                    out.writeBytes(spelled.getBytes(StandardCharsets.US_ASCII));
                    copied = end;
                }
            }
        }
        if (copied == 0) {
            return null;
        }
        out.write(json.array(), json.arrayOffset() + copied, json.limit() - copied);
        return ByteBuffer.wrap(out.toByteArray());
    }

    /** The end of the string, bare word or single separator that starts here. */
    private static int tokenEnd(ByteBuffer json, int start) {
        int at = start + 1;
        if (json.get(start) == '"') {
            while (at < json.limit() && json.get(at) != '"') {
                at += json.get(at) == '\\' ? 2 : 1;
            }
            return Math.min(at + 1, json.limit());
        }
        if (SEPARATORS.indexOf(json.get(start)) < 0) {
            while (at < json.limit() && SEPARATORS.indexOf(json.get(at)) < 0) {
                at++;
            }
        }
        return at;
    }
}
