package dev.frontrow.scene;

/**
 * A texture slot from one of glTF's material extensions; {@link Material.Slot} has the core slots. This is a class
 * rather than an enum so that later releases can add slots without breaking a {@code switch}.
 *
 * @since 1.1
 */
public final class ExtensionSlot {
    /** The strength of a non-metal's specular reflection, in the alpha channel. */
    public static final ExtensionSlot SPECULAR = new ExtensionSlot("SPECULAR");

    /** The colour of a non-metal's specular reflection. */
    public static final ExtensionSlot SPECULAR_COLOR = new ExtensionSlot("SPECULAR_COLOR");

    /** The strength of the clear coat, in the red channel. */
    public static final ExtensionSlot CLEARCOAT = new ExtensionSlot("CLEARCOAT");

    /** The roughness of the clear coat, in the green channel. */
    public static final ExtensionSlot CLEARCOAT_ROUGHNESS = new ExtensionSlot("CLEARCOAT_ROUGHNESS");

    /** The clear coat's normals in tangent space, +Y up. */
    public static final ExtensionSlot CLEARCOAT_NORMAL = new ExtensionSlot("CLEARCOAT_NORMAL");

    /** The colour of the sheen. */
    public static final ExtensionSlot SHEEN_COLOR = new ExtensionSlot("SHEEN_COLOR");

    /** The roughness of the sheen, in the alpha channel. */
    public static final ExtensionSlot SHEEN_ROUGHNESS = new ExtensionSlot("SHEEN_ROUGHNESS");

    /** The fraction of light that passes through the surface, in the red channel. */
    public static final ExtensionSlot TRANSMISSION = new ExtensionSlot("TRANSMISSION");

    /** The thickness of the volume, in the green channel. */
    public static final ExtensionSlot THICKNESS = new ExtensionSlot("THICKNESS");

    private final String name;

    private ExtensionSlot(String name) {
        this.name = name;
    }

    @Override
    public String toString() {
        return name;
    }
}
