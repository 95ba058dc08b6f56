package dev.frontrow.render.light;

import static dev.frontrow.render.pass.ViewConstants.put;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_STORAGE_BUFFER_BIT;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT;

import dev.frontrow.demand.CameraView;
import dev.frontrow.lighting.LightClusters;
import dev.frontrow.lighting.SceneLights;
import dev.frontrow.lighting.ShadowPlanner;
import dev.frontrow.lighting.ShadowView;
import dev.frontrow.memory.Tag;
import dev.frontrow.render.gpu.MappedBuffer;
import dev.frontrow.render.gpu.PerFrameBuffer;
import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.render.pass.FrameState;
import dev.frontrow.render.pass.Pass;
import dev.frontrow.render.pipeline.Binding;
import dev.frontrow.render.post.MeteringPass;
import dev.frontrow.scene.Camera;
import dev.frontrow.scene.Environment;
import dev.frontrow.scene.Light;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.joml.Vector3f;
import org.joml.Vector3fc;

/** Writes each view's environment, lights and light clusters, as lighting.glsl reads them. It records no command. */
public final class LightingUniforms implements Pass {
    private static final int VECTOR_BYTES = 16;
    private static final int COUNTS_AT = 240;
    private static final int SUN_SPACE_AT = 288;
    private static final int LIGHT_SHADOWS_AT = 400;
    private static final int LIGHTS_AT = 528;
    private static final int LIGHT_BYTES = 48;
    private static final int BYTES = LIGHTS_AT + LightClusters.MOST_GLOBAL_LIGHTS * LIGHT_BYTES;

    /** No GPU asks for a larger alignment than 256. */
    private static final int STRIDE = (BYTES + 255) & -256;

    private static final float SUN_GLOW = 0.12f;

    private final SceneLights lights;
    private final ShadowPlanner shadows;
    private final EnvironmentPass maps;
    private final MeteringPass metering;
    private final PerFrameBuffer uniforms;
    private final PerFrameBuffer clusterBuffers;
    private final List<LightClusters> clusters = new ArrayList<>();
    private final Vector3f vector = new Vector3f();

    public LightingUniforms(
            RenderDevice device,
            SceneLights lights,
            ShadowPlanner shadows,
            EnvironmentPass maps,
            MeteringPass metering) {
        this.lights = lights;
        this.shadows = shadows;
        this.maps = maps;
        this.metering = metering;
        uniforms = new PerFrameBuffer(device, VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT, Tag.dynamic("lighting"), STRIDE);
        clusterBuffers =
                new PerFrameBuffer(device, VK_BUFFER_USAGE_STORAGE_BUFFER_BIT, Tag.dynamic("light clusters"), 32 << 10);
    }

    @Override
    public void prepare(FrameState frame) {
        List<CameraView> views = frame.cameras();
        int clusterBytes = 0;
        for (int i = 0; i < views.size(); i++) {
            if (i == clusters.size()) {
                clusters.add(new LightClusters());
            }
            clusters.get(i).build(lights, views.get(i), exposureOf(views.get(i)), shadows, shadows.sun(i));
            clusterBytes += bytesOf(clusters.get(i));
        }
        MappedBuffer buffer = uniforms.reserve(frame.slot(), views.size() * STRIDE);
        MappedBuffer clusterBuffer = clusterBytes > 0
                ? clusterBuffers.reserve(frame.slot(), clusterBytes)
                : clusterBuffers.get(frame.slot());
        for (int i = 0, clustersAt = 0; i < views.size(); clustersAt += bytesOf(clusters.get(i++))) {
            writeEnvironment(buffer.bytes().position(i * STRIDE), frame, i);
            writeCounts(buffer.bytes().position(i * STRIDE + COUNTS_AT), i, clustersAt);
            writeCascades(
                    buffer.bytes().position(i * STRIDE + SUN_SPACE_AT),
                    i,
                    views.get(i).camera().eye());
            writeLightShadows(buffer.bytes().position(i * STRIDE + LIGHT_SHADOWS_AT));
            writeGlobalLights(
                    buffer.bytes().position(i * STRIDE + LIGHTS_AT),
                    clusters.get(i),
                    views.get(i).camera().eye());
            if (clusters.get(i).grid().columns() > 0) {
                writeClusters(
                        clusterBuffer,
                        clustersAt,
                        clusters.get(i),
                        views.get(i).camera().eye());
            }
            frame.frameView(i).descriptors.setLighting(frame.slot(), buffer.handle(), (long) i * STRIDE, BYTES);
        }
        if (clusterBuffer.exists()) {
            frame.descriptors.setBuffer(Binding.CLUSTERS, clusterBuffer.handle());
        }
    }

    @Override
    public boolean isNeeded(FrameState frame) {
        return false;
    }

    @Override
    public void record(FrameState frame) {}

    private float exposureOf(CameraView view) {
        return view.environment().exposure() * metering.factor();
    }

    /** A view's clustered lights, and then its grid. */
    private static int bytesOf(LightClusters view) {
        return view.clusteredCount() * LIGHT_BYTES
                + ((view.grid().wordCount() * Integer.BYTES + VECTOR_BYTES - 1) & -VECTOR_BYTES);
    }

    private void writeEnvironment(ByteBuffer out, FrameState frame, int index) {
        CameraView view = frame.cameras().get(index);
        Environment environment = view.environment();
        EnvironmentPass.Cube cube = maps.cubeOf(environment);
        put(out, environment.zenith(), exposureOf(view));
        put(out, environment.horizon(), 1 / environment.hazeDistance());
        put(out, environment.ground(), cube == null ? 0f : cube.levels - 1f);
        SceneLights.Entry standIn = shadows.sun(index) == ShadowPlanner.SUN ? null : lights.get(shadows.sun(index));
        put(out, standIn == null ? environment.sunColor() : colorOf(standIn.light()), environment.shadowDistance());
        put(out, standIn == null ? environment.sunDirection() : standIn.direction(), 1f / shadows.layerSide());
        frame.frameView(index).putViewport(out);
        for (int at = 0; cube != null && at < cube.irradiance.length; at += 3) {
            put(out, vector.set(cube.irradiance[at], cube.irradiance[at + 1], cube.irradiance[at + 2]), 0);
        }
    }

    private void writeCounts(ByteBuffer out, int index, int clustersAt) {
        LightClusters view = clusters.get(index);
        int first = shadows.firstCascade(index);
        out.putInt(view.globalCount()).putInt(shadows.shadowedLights());
        out.putInt(first < 0 ? 0 : ShadowPlanner.CASCADES)
                .putInt(first < 0 ? 0 : shadows.view(first).tile() / ShadowPlanner.TILES_A_LAYER);
        out.putInt(view.grid().columns())
                .putInt(view.grid().rows())
                .putInt(view.grid().slices());
        out.putInt((clustersAt + view.clusteredCount() * LIGHT_BYTES) / Integer.BYTES);
        out.putFloat(view.grid().firstDepth())
                .putFloat(view.grid().depthScale())
                .putInt(clustersAt / VECTOR_BYTES);
        out.putFloat(shadows.sun(index) == ShadowPlanner.SUN ? SUN_GLOW : 0);
    }

    private void writeCascades(ByteBuffer out, int index, Vector3fc eye) {
        int first = shadows.firstCascade(index);
        if (first < 0) {
            return;
        }
        Camera sun = shadows.view(first).pose();
        put(put(put(out, sun.right(), 0), sun.up(), 0), sun.forward(), 0);
        for (int i = first; i < first + ShadowPlanner.CASCADES; i++) {
            shadows.view(i).pose().eye().sub(eye, vector);
            out.putFloat(vector.dot(sun.right())).putFloat(vector.dot(sun.up())).putFloat(vector.dot(sun.forward()));
            out.putFloat(1 / shadows.view(i).half());
        }
    }

    private void writeLightShadows(ByteBuffer out) {
        for (int i = 0; i < shadows.shadowedLights(); i++) {
            ShadowView map = shadows.firstViewOf(i);
            out.putFloat((float) map.tile()).putFloat(shadows.hasCube(i) ? -map.half() : map.half());
            out.putFloat(map.near()).putFloat(map.far());
        }
    }

    private void writeGlobalLights(ByteBuffer out, LightClusters view, Vector3fc eye) {
        for (int i = 0; i < view.globalCount(); i++) {
            SceneLights.Entry entry = lights.get(view.global(i));
            writeLight(out, entry, entry.light().range(), eye);
        }
    }

    private void writeClusters(MappedBuffer buffer, int at, LightClusters view, Vector3fc eye) {
        ByteBuffer out = buffer.bytes().position(at);
        for (int i = 0; i < view.clusteredCount(); i++) {
            writeLight(out, lights.get(view.clustered(i)), view.range(i), eye);
        }
        int grid = out.position() / Integer.BYTES;
        buffer.words().put(grid, view.grid().words(), 0, view.grid().wordCount());
    }

    private void writeLight(ByteBuffer out, SceneLights.Entry entry, float range, Vector3fc eye) {
        Light light = entry.light();
        boolean spot = light.kind() == Light.Kind.SPOT;
        float outer = spot ? (float) Math.cos(light.outerAngle()) : 0;
        float coneScale = spot ? 1 / Math.max((float) Math.cos(light.innerAngle()) - outer, 1e-3f) : 0;
        put(out, entry.position().sub(eye, vector), light.kind() == Light.Kind.DIRECTIONAL ? -1 : 1 / range);
        put(out, entry.direction(), coneScale);
        put(out, colorOf(light), spot ? -outer * coneScale : 1);
    }

    private Vector3fc colorOf(Light light) {
        return light.color().mul(light.intensity(), vector);
    }
}
