package dev.frontrow.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.frontrow.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;

/** Decodes text files as editors and spreadsheets save them. */
public final class TextFiles {
    private static final int MAX_MIB = 64;
    private static final int SNIFFED_BYTES = 512;
    private static final String BYTE_ORDER_MARK = "\uFEFF";
    private static final List<Charset> UNICODE =
            // UTF-32 first, because its little-endian mark starts with that of UTF-16.
            List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE, UTF_8);

    private TextFiles() {}

    /**
     * Every line of a file, blank ones included, so that an index plus one is a line number.
     *
     * @param what the kind of file, for messages: "settings file"
     * @throws BadInputException if the file cannot be read, or is not Unicode text
     */
    public static List<String> readLines(Path file, String what) {
        String name = "The " + what + " " + file;
        byte[] bytes = read(file, name);
        Charset charset = charsetOf(bytes);
        var decoded = CharBuffer.allocate(bytes.length);
        boolean undecodable = charset.newDecoder()
                .decode(ByteBuffer.wrap(bytes), decoded, true)
                .isError();
        String text = decoded.flip().toString();
        int nul = text.indexOf('\0');
        if (undecodable || nul >= 0) {
            long line =
                    ((nul >= 0 ? text.substring(0, nul) : text) + "?").lines().count();
            throw new BadInputException(name + ", line " + line + ": not " + charset + " text. Save it as UTF-8.");
        }
        // Joining files leaves marks in the middle too.
        return text.replace(BYTE_ORDER_MARK, "").lines().toList();
    }

    /** A whole file that is not text, with the same limit and messages as {@link #readLines}. */
    public static byte[] readBytes(Path file, String what) {
        return read(file, "The " + what + " " + file);
    }

    private static byte[] read(Path file, String name) {
        if (Files.isDirectory(file)) {
            throw new BadInputException(name + " is a folder");
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_MIB << 20);
            if (in.read() >= 0) {
                throw new BadInputException(name + " is larger than " + MAX_MIB + " MiB");
            }
            return bytes;
        } catch (NoSuchFileException e) {
            throw new BadInputException(name + " does not exist", e);
        } catch (AccessDeniedException e) {
            throw new BadInputException(name + " cannot be read: permission denied", e);
        } catch (IOException e) {
            throw new BadInputException(name + " cannot be read: " + e.getMessage(), e);
        }
    }

    private static Charset charsetOf(byte[] bytes) {
        for (Charset charset : UNICODE) {
            ByteBuffer mark = charset.encode(BYTE_ORDER_MARK);
            if (bytes.length >= mark.limit() && mark.equals(ByteBuffer.wrap(bytes, 0, mark.limit()))) {
                return charset;
            }
        }
        // With no mark, UTF-16 shows in its ASCII characters: one byte of each is zero. UTF-8 text has no zeros.
        int[] zeros = new int[2];
        int sniffed = Math.min(bytes.length, SNIFFED_BYTES);
        for (int i = 0; i < sniffed; i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) <= sniffed / 16) {
            return UTF_8;
        }
        return zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE;
    }
}
