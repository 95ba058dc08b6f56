package dev.frontrow.samples.cli;

import dev.frontrow.scene.Light;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Model;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.joml.Vector3f;
import org.joml.Vector3fc;

/** Chooses an exposure for a model whose own lights would turn it white, by metering them at points of its surfaces. */
final class ExposureMeter {
    /** Under this many lux, a white surface that faces the light is just white. */
    private static final double WHITE_LUX = Math.PI;

    /** Tone mapping copes with a few times that. */
    private static final double TOO_BRIGHT_LUX = 4 * WHITE_LUX;

    private static final int POINTS = 512;

    /** A lamp's own bulb, or the wall behind it, may burn out. */
    private static final double BURNT_SHARE = 0.15;

    private ExposureMeter() {}

    /** A factor of two digits, or 1 if the lights are moderate. */
    static BigDecimal choose(Model model) {
        if (model.lights().isEmpty()) {
            return BigDecimal.ONE;
        }
        List<Model.Part> lit = model.parts().stream()
                .filter(part -> !part.material().unlit() && part.mesh().triangleCount() > 0)
                .toList();
        var random = new Random(1);
        double[] lux = new double[lit.isEmpty() ? 0 : POINTS];
        Arrays.setAll(lux, i -> {
            Vector3fc point = pointOn(lit.get((int) ((long) i * lit.size() / POINTS)), random);
            return model.lights().stream()
                    .mapToDouble(light -> lux(light, point))
                    .sum();
        });
        // What no light reaches says nothing about how bright they are.
        double[] reached = Arrays.stream(lux)
                .filter(value -> value > 0 && Double.isFinite(value))
                .sorted()
                .toArray();
        double bright = reached.length == 0 ? 0 : reached[(int) (reached.length * (1 - BURNT_SHARE))];
        return bright > TOO_BRIGHT_LUX ? new BigDecimal(WHITE_LUX / bright, new MathContext(2)) : BigDecimal.ONE;
    }

    private static Vector3fc pointOn(Model.Part part, Random random) {
        FloatBuffer positions = Objects.requireNonNull(part.mesh().attribute(Mesh.Attribute.POSITION));
        IntBuffer indices = part.mesh().indices();
        int first = 3 * random.nextInt(part.mesh().triangleCount());
        var point = new Vector3f();
        float[] shares = {1, random.nextFloat(), 1 - (float) Math.sqrt(random.nextFloat())};
        for (int corner = 0; corner < 3; corner++) {
            int at = 3 * (indices == null ? first + corner : indices.get(first + corner));
            point.lerp(new Vector3f(positions.get(at), positions.get(at + 1), positions.get(at + 2)), shares[corner]);
        }
        return part.transform().transformPosition(point);
    }

    /** On a surface that faces the light. */
    private static double lux(Light light, Vector3fc point) {
        double strength =
                (double) light.intensity() * light.color().get(light.color().maxComponent());
        if (light.kind() == Light.Kind.DIRECTIONAL) {
            return strength;
        }
        Vector3f ray = point.sub(light.position(), new Vector3f());
        if (light.kind() == Light.Kind.SPOT && ray.angle(light.direction()) > light.outerAngle()) {
            return 0;
        }
        return strength * Math.max(0, 1 - Math.pow(ray.length() / light.range(), 4)) / ray.lengthSquared();
    }
}
