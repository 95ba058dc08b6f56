package dev.frontrow.assets.gltf;

import dev.frontrow.BadInputException;
import dev.frontrow.assets.source.AssetLocator;
import dev.frontrow.assets.source.ByteRange;
import dev.frontrow.assets.source.FileErrors;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** Finds what a URI names: data within it, or a local file. Nothing here can reach a network. */
final class UriResolver {
    /** A scheme (one letter is a Windows drive), or a host, which Windows would reach as a share. */
    private static final Pattern REMOTE = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]+:|//|/\\?\\?/");

    private static final Pattern LOCAL_FILE_SCHEME = Pattern.compile("(?i)^file:(///(?=[a-z]:)|//(?=/)|(?=/[^/]))");

    private final AssetLocator source;
    private final boolean allowOutside;

    UriResolver(AssetLocator source, boolean allowOutside) {
        this.source = source;
        this.allowOutside = allowOutside;
    }

    static boolean isData(String uri) {
        return uri.regionMatches(true, 0, "data:", 0, 5);
    }

    /** The path that a URI spells. A percent sign that starts no escape stands for itself. */
    static String unescape(String uri) {
        return uri.indexOf('%') < 0 ? uri : new String(unescapedBytes(uri), StandardCharsets.UTF_8);
    }

    ByteRange find(JsonValue element) {
        String uri = element.text();
        if (isData(uri)) {
            return ByteRange.of(data(element, uri));
        }
        String path = unescape(uri);
        try {
            return findPath(element, path);
        } catch (IOException e) {
            if (!path.equals(uri)) {
                // Some exporters escape nothing, so the file's name may really hold "%20".
                try {
                    return findPath(element, uri);
                } catch (IOException literal) {
                    e.addSuppressed(literal);
                }
            }
            throw new BadInputException(
                    element.label() + " " + JsonValue.quote(path) + " cannot be read: " + FileErrors.reason(e), e);
        }
    }

    private ByteRange findPath(JsonValue element, String written) throws IOException {
        String path = LOCAL_FILE_SCHEME.matcher(written.replace('\\', '/')).replaceFirst("");
        if (REMOTE.matcher(path).lookingAt()) {
            throw element.broken(
                    JsonValue.quote(written) + " is not a local file, and Frontrow fetches nothing from a network");
        }
        return source.findRelative(path, allowOutside);
    }

    private static byte[] data(JsonValue element, String uri) {
        int comma = uri.indexOf(',');
        if (comma < 0) {
            throw element.broken("is a data URI with no comma before its data");
        }
        byte[] payload = unescapedBytes(uri.substring(comma + 1));
        if (!uri.regionMatches(true, comma - 7, ";base64", 0, 7)) {
            return payload;
        }
        try {
            return Base64.getDecoder().decode(withoutLineBreaks(payload));
        } catch (IllegalArgumentException e) {
            throw new BadInputException(element.label() + " is a data URI with broken base64: " + e.getMessage(), e);
        }
    }

    /** The MIME decoder would skip line breaks too, but also any damage, and so shift all that follows it. */
    private static byte[] withoutLineBreaks(byte[] text) {
        int length = 0;
        for (byte character : text) {
            if (character != '\n' && character != '\r') {
                text[length++] = character;
            }
        }
        return length == text.length ? text : Arrays.copyOf(text, length);
    }

    private static byte[] unescapedBytes(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        if (text.indexOf('%') < 0) {
            return bytes;
        }
        var out = new ByteArrayOutputStream(bytes.length);
        for (int i = 0; i < bytes.length; ) {
            boolean escape = bytes[i] == '%'
                    && i + 2 < bytes.length
                    && HexFormat.isHexDigit(bytes[i + 1])
                    && HexFormat.isHexDigit(bytes[i + 2]);
            out.write(
                    escape
                            ? HexFormat.fromHexDigit(bytes[i + 1]) << 4 | HexFormat.fromHexDigit(bytes[i + 2])
                            : bytes[i]);
            i += escape ? 3 : 1;
        }
        return out.toByteArray();
    }
}
