package dev.frontrow.render.pass;

import dev.frontrow.scene.Environment;
import dev.frontrow.scene.Light;
import dev.frontrow.world.ShownParts;
import java.nio.ByteBuffer;
import org.joml.Matrix4fc;
import org.joml.Vector3f;
import org.joml.Vector3fc;

/** Writes frame.glsl's {@code Frame}: the environment, and the lights that are brightest at the camera. */
final class Lighting implements ShownParts.LightVisitor {
    private static final int MOST_LIGHTS = 256;
    private static final int COUNT_AT = 44;
    private static final int HEADER_BYTES = 80;
    private static final int LIGHT_BYTES = 48;
    static final int BYTES = HEADER_BYTES + MOST_LIGHTS * LIGHT_BYTES;

    private final float[] brightness = new float[MOST_LIGHTS];
    private final Vector3f position = new Vector3f();
    private final Vector3f vector = new Vector3f();
    private ByteBuffer out = ByteBuffer.allocate(0);
    private Vector3fc eye = new Vector3f();
    private int count;

    static ByteBuffer put(ByteBuffer out, Vector3fc vector, float fourth) {
        return out.putFloat(vector.x())
                .putFloat(vector.y())
                .putFloat(vector.z())
                .putFloat(fourth);
    }

    void write(ByteBuffer buffer, Environment environment, ShownParts shown, Vector3fc viewer) {
        out = buffer;
        eye = viewer;
        put(out, environment.zenith(), environment.exposure());
        put(out, environment.horizon(), 1 / environment.hazeDistance());
        put(out, environment.ground(), 0);
        put(out, environment.sunColor(), 0);
        put(out, environment.sunDirection(), 0);
        count = 0;
        shown.forEachLight(this);
        out.putInt(COUNT_AT, count);
    }

    @Override
    public void visit(Light light, Matrix4fc transform, boolean castsShadow) {
        transform.transformPosition(light.position(), position);
        boolean directional = light.kind() == Light.Kind.DIRECTIONAL;
        float atEye = directional ? Float.POSITIVE_INFINITY : light.intensity() / (1 + position.distanceSquared(eye));
        int index = count < MOST_LIGHTS ? count++ : dimmerThan(atEye);
        if (index < 0) {
            return;
        }
        brightness[index] = atEye;
        float outer = (float) Math.cos(light.outerAngle());
        boolean spot = light.kind() == Light.Kind.SPOT;
        float coneScale = spot ? 1 / Math.max((float) Math.cos(light.innerAngle()) - outer, 1e-3f) : 0;
        out.position(HEADER_BYTES + index * LIGHT_BYTES);
        put(out, position, directional ? -1 : 1 / light.range());
        transform.transformDirection(light.direction(), vector);
        put(out, vector.div(Math.max(vector.length(), Float.MIN_NORMAL)), coneScale);
        put(out, light.color().mul(light.intensity(), vector), spot ? -outer * coneScale : 1);
    }

    /** The dimmest light so far if it is below {@code limit}, or else -1. */
    private int dimmerThan(float limit) {
        int dimmest = 0;
        for (int i = 1; i < MOST_LIGHTS; i++) {
            dimmest = brightness[i] < brightness[dimmest] ? i : dimmest;
        }
        return brightness[dimmest] < limit ? dimmest : -1;
    }
}
