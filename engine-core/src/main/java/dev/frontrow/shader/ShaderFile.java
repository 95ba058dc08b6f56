package dev.frontrow.shader;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.frontrow.BadInputException;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * A game's shader as the compiler leaves it and the renderer takes it. As bytes it is a signature, a format version, the
 * components in order, and a CRC-32 of all that, since a driver may crash on damaged SPIR-V.
 *
 * @param source the game's GLSL, so that a later release can compile it again
 * @param templateHash identifies the renderer's own shader code that it was compiled into
 * @param stages the SPIR-V of the vertex stage, the fragment stage, and the fragment stage that writes only depth
 */
public record ShaderFile(
        String name,
        String source,
        long templateHash,
        boolean movesVertices,
        List<Parameter> parameters,
        List<String> textures,
        List<ByteBuffer> stages) {
    public static final int MOST_PARAMETERS = 64;
    public static final int MOST_TEXTURES = 16;

    private static final int SIGNATURE = 0x46525348;
    private static final int VERSION = 1;
    private static final int STAGES = 3;

    /** A float or a vector that a material sets. It has as many components as defaults. */
    public record Parameter(String name, List<Float> defaults) {}

    /** Reads what {@link #toBytes} wrote, or throws {@link BadInputException}. */
    public static ShaderFile parse(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        if (bytes.length < 12 || in.getInt() != SIGNATURE) {
            throw new BadInputException(
                    "This is not a compiled Frontrow shader. GLSL must go through ShaderCompiler first");
        }
        if (in.getInt() != VERSION) {
            throw new BadInputException(
                    "This shader has format version " + in.getInt(4) + ", and this release reads version " + VERSION);
        }
        try {
            if (in.getInt(bytes.length - Integer.BYTES) == checksum(bytes, bytes.length - Integer.BYTES)) {
                return new ShaderFile(
                        text(in),
                        text(in),
                        in.getLong(),
                        in.get() != 0,
                        list(in, 0, MOST_PARAMETERS, () -> new Parameter(text(in), list(in, 1, 4, in::getFloat))),
                        list(in, 0, MOST_TEXTURES, () -> text(in)),
                        list(in, STAGES, STAGES, () -> run(in)));
            }
        } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
            throw new BadInputException("The compiled shader is damaged. Compile it again", e);
        }
        throw new BadInputException("The compiled shader is damaged or cut short. Compile it again");
    }

    public byte[] toBytes() {
        var bytes = new ByteArrayOutputStream();
        try (var out = new DataOutputStream(bytes)) {
            out.writeInt(SIGNATURE);
            out.writeInt(VERSION);
            write(out, UTF_8.encode(name));
            write(out, UTF_8.encode(source));
            out.writeLong(templateHash);
            out.writeBoolean(movesVertices);
            out.writeInt(parameters.size());
            for (Parameter parameter : parameters) {
                write(out, UTF_8.encode(parameter.name));
                out.writeInt(parameter.defaults.size());
                for (float value : parameter.defaults) {
                    out.writeFloat(value);
                }
            }
            out.writeInt(textures.size());
            for (String texture : textures) {
                write(out, UTF_8.encode(texture));
            }
            out.writeInt(stages.size());
            for (ByteBuffer stage : stages) {
                write(out, stage.duplicate());
            }
            out.writeInt(checksum(bytes.toByteArray(), bytes.size()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static void write(DataOutputStream out, ByteBuffer run) throws IOException {
        byte[] bytes = new byte[run.remaining()];
        run.get(bytes);
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    private static ByteBuffer run(ByteBuffer in) {
        int length = in.getInt();
        ByteBuffer run = in.slice(in.position(), length).asReadOnlyBuffer();
        in.position(in.position() + length);
        return run;
    }

    private static String text(ByteBuffer in) {
        return UTF_8.decode(run(in)).toString();
    }

    private static <T> List<T> list(ByteBuffer in, int fewest, int most, Supplier<T> element) {
        int count = fewest + Objects.checkIndex(in.getInt() - fewest, most - fewest + 1);
        return Stream.generate(element).limit(count).toList();
    }

    private static int checksum(byte[] bytes, int length) {
        var crc = new CRC32();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }
}
