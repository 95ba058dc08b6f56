package dev.frontrow.benchmarks.cpu;

import com.jme3.app.SimpleApplication;
import com.jme3.app.state.AbstractAppState;
import com.jme3.app.state.AppState;
import com.jme3.asset.plugins.FileLocator;
import com.jme3.light.DirectionalLight;
import com.jme3.math.ColorRGBA;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Statistics;
import com.jme3.renderer.queue.RenderQueue.ShadowMode;
import com.jme3.shadow.DirectionalLightShadowRenderer;
import com.jme3.system.AppSettings;
import dev.frontrow.benchmarks.ChildJvm;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.lwjgl.BufferUtils;
import org.lwjgl.opengl.GL11;

/** jMonkeyEngine's side of the whole run, written as its tutorials do, with everything that is not needed turned off. */
final class MonkeyRun extends SimpleApplication {
    private final Run run;
    private final org.joml.Vector3f eye = new org.joml.Vector3f();
    private final org.joml.Vector3f target = new org.joml.Vector3f();
    private final Path model;
    private final String[] args;
    private final int lap;
    private int frame;
    private long start;

    private MonkeyRun(String[] args) {
        super(new AppState[0]);
        model = Path.of(args[1]);
        this.args = args;
        run = new Run(RunKind.valueOf(args[2]));
        lap = run.kind.lapFrames;
    }

    public static void main(String[] args) {
        var settings = new AppSettings(true);
        settings.setResolution(BoxWorld.WIDTH, BoxWorld.HEIGHT);
        settings.setVSync(false);
        settings.setSwapBuffers(false);
        settings.setFrameRate(-1);
        settings.setGammaCorrection(true);
        settings.setAudioRenderer(null);
        var application = new MonkeyRun(args);
        application.setSettings(settings);
        application.setShowSettings(false);
        application.setPauseOnLostFocus(false);
        application.start();
    }

    @Override
    public void simpleInitApp() {
        assetManager.registerLocator(String.valueOf(model.getParent()), FileLocator.class);
        rootNode.attachChild(assetManager.loadModel(String.valueOf(model.getFileName())));
        cam.setFrustumPerspective(
                BoxWorld.FOV_DEGREES, (float) BoxWorld.WIDTH / BoxWorld.HEIGHT, BoxWorld.NEAR, BoxWorld.FAR);
        if (run.kind == RunKind.DRIVE_LIT) {
            addSun();
        }
        renderer.getStatistics().setEnabled(true);
        stateManager.attach(new AbstractAppState() {
            @Override
            public void postRender() {
                drawn();
            }
        });
    }

    @Override
    public void simpleUpdate(float seconds) {
        BoxWorld.pose(frame % lap, eye, target);
        cam.setLocation(new Vector3f(eye.x, eye.y, eye.z));
        cam.lookAt(new Vector3f(target.x, target.y, target.z), Vector3f.UNIT_Y);
    }

    /** The default would wait for somebody to close a dialog. */
    @Override
    public void handleError(String message, Throwable problem) {
        System.err.println(message + ": " + problem);
        Runtime.getRuntime().halt(1);
    }

    private void addSun() {
        var sun = new DirectionalLight(
                new Vector3f(Sunlight.DIRECTION.x(), Sunlight.DIRECTION.y(), Sunlight.DIRECTION.z()),
                ColorRGBA.White.mult(Sunlight.BRIGHTNESS));
        rootNode.addLight(sun);
        rootNode.setShadowMode(ShadowMode.CastAndReceive);
        var shadows = new DirectionalLightShadowRenderer(assetManager, Sunlight.MAP_SIDE, Sunlight.CASCADES);
        shadows.setLight(sun);
        shadows.setShadowZExtend(Sunlight.SHADOW_DISTANCE);
        shadows.setShadowIntensity(1);
        viewPort.addProcessor(shadows);
    }

    private void drawn() {
        GL11.glFlush();
        if (frame == 0) {
            GL11.glFinish();
            run.loaded();
            run.driver = Objects.toString(GL11.glGetString(GL11.GL_VERSION));
        }
        if (frame < lap) {
            countVisible();
        }
        frame++;
        if (frame == (Run.LAPS - 1) * lap) {
            renderer.getStatistics().setEnabled(false);
            GL11.glFinish();
            start = System.nanoTime();
        } else if (frame == (run.kind.drives() ? Run.LAPS * lap : 1)) {
            GL11.glFinish();
            run.frameMillis = (System.nanoTime() - start) / 1e6 / lap;
            readPicture();
            ChildJvm.reply(args, run);
            stop();
        }
    }

    private void countVisible() {
        Statistics statistics = renderer.getStatistics();
        int[] data = new int[statistics.getLabels().length];
        statistics.getData(data);
        run.visible[frame] = data[List.of(statistics.getLabels()).indexOf("Objects")];
        statistics.clearFrame();
    }

    private void readPicture() {
        ByteBuffer rgba = BufferUtils.createByteBuffer(run.picture.length * 4);
        renderer.readFrameBuffer(null, rgba);
        for (int i = 0; i < run.picture.length; i++) {
            int fromBottom = (BoxWorld.HEIGHT - 1 - i / BoxWorld.WIDTH) * BoxWorld.WIDTH + i % BoxWorld.WIDTH;
            int rgb = Integer.reverseBytes(rgba.getInt(fromBottom * 4)) >>> 8;
            run.picture[i] = run.kind == RunKind.DRIVE_LIT ? Sunlight.toneMapped(rgb) : rgb;
        }
    }
}
