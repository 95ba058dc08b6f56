package dev.frontrow.assets;

import static dev.frontrow.assets.Document.PRIMITIVE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.frontrow.scene.ColorSpace;
import dev.frontrow.scene.ExtensionSlot;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Model;
import java.util.Collections;
import java.util.List;
import org.joml.Vector3f;
import org.junit.jupiter.api.Test;

class GltfMaterialExtensionsTest extends AssetFolder {
    static final String ALL = """
            {'KHR_materials_ior':{'ior':1.33},
             'KHR_materials_specular':{'specularFactor':0.1,'specularColorFactor':[2,1,0],
              'specularTexture':{'index':0},'specularColorTexture':{'index':0}},
             'KHR_materials_clearcoat':{'clearcoatFactor':0.2,'clearcoatRoughnessFactor':0.3,'clearcoatTexture':{'index':0},
              'clearcoatRoughnessTexture':{'index':0},'clearcoatNormalTexture':{'index':0,'scale':4}},
             'KHR_materials_sheen':{'sheenColorFactor':[0,1,0],'sheenRoughnessFactor':0.5,
              'sheenColorTexture':{'index':0},'sheenRoughnessTexture':{'index':0}},
             'KHR_materials_transmission':{'transmissionFactor':0.6,'transmissionTexture':{'index':0}},
             'KHR_materials_volume':{'thicknessFactor':7,'thicknessTexture':{'index':0},
              'attenuationColor':[0,0,1],'attenuationDistance':8}}""";

    private static final String EXTENSION = "materials.0.extensions.KHR_materials_";
    private static final List<ExtensionSlot> COLORS = List.of(ExtensionSlot.SPECULAR_COLOR, ExtensionSlot.SHEEN_COLOR);

    @Test
    void everyFactorAndMapIsRead() {
        Material m = material(withAll().set("extensionsRequired", "['KHR_materials_volume','KHR_materials_sheen']"));

        assertThat(List.of(m.ior(), m.specular(), m.clearcoat(), m.clearcoatRoughness(), m.clearcoatNormalScale()))
                .containsExactly(1.33f, 0.1f, 0.2f, 0.3f, 4f);
        assertThat(List.of(m.sheenRoughness(), m.transmission(), m.thickness(), m.attenuationDistance()))
                .containsExactly(0.5f, 0.6f, 7f, 8f);
        assertThat(List.of(m.specularColor(), m.sheenColor(), m.attenuationColor()))
                .containsExactly(new Vector3f(2, 1, 0), new Vector3f(0, 1, 0), new Vector3f(0, 0, 1));
        assertThat(COLORS).allMatch(slot -> m.extensionMap(slot).texture().colorSpace() == ColorSpace.SRGB);
        assertThat(m.maps())
                .as("the nine, and the base colour")
                .hasSize(10)
                .filteredOn(map -> map.texture().colorSpace() == ColorSpace.LINEAR)
                .hasSize(7);
        assertThat(warnings).isEmpty();
    }

    @Test
    void aLayerThatIsTurnedOffLoadsNoMaps() {
        Material material = material(withAll()
                .set(EXTENSION + "specular.specularFactor", 0)
                .set(EXTENSION + "clearcoat.clearcoatFactor", "null")
                .set(EXTENSION + "sheen.sheenColorFactor", "null")
                .set(EXTENSION + "transmission", "null"));
        assertThat(material.maps()).containsExactly(material.map(Material.Slot.BASE_COLOR));
    }

    @Test
    void anAttenuationDistanceOfZeroOrInfinityIsNoAttenuation() {
        for (String distance : List.of("0", "1e999", "inf", "null")) {
            assertThat(material(withAll().set(EXTENSION + "volume.attenuationDistance", distance))
                            .attenuationDistance())
                    .isInfinite();
        }
    }

    @Test
    void anInfiniteIndexOfRefractionIsAWarning() {
        assertThat(material(withAll().set(EXTENSION + "ior.ior", "inf")).ior()).isEqualTo(1.5f);
        assertThat(warnings).singleElement().asString().contains("KHR_materials_ior.ior is NaN or infinite");
    }

    @Test
    void anisotropyAndIridescenceAreIgnoredEvenWhereRequired() {
        read(withAll().set("extensionsRequired", "['KHR_materials_anisotropy','KHR_materials_iridescence']"));
        assertThat(warnings).singleElement().asString().contains("without", "anisotropy", "iridescence");
    }

    @Test
    void variantsGiveAPrimitiveOtherMaterials() {
        Document document = Document.triangle()
                .set("materials", "[{'name':'plain'},{'name':'velvet'}]")
                .set("extensions.KHR_materials_variants.variants", "[{'name':'Old'},{'name':'New'},{'name':'New'}]")
                .set(PRIMITIVE + ".material", 0)
                .set(PRIMITIVE + ".extensions.KHR_materials_variants.mappings.0", "{'material':1,'variants':[2]}");
        Model model = read(document);

        assertThat(model.variants()).containsExactly("Old", "New", "New 2");
        assertThat(model.variants())
                .map(variant -> model.nodes().get(0).material(0, variant).name())
                .containsExactly("plain", "plain", "velvet");
        assertRefused(
                document.set("extensions.KHR_materials_variants.variants", "[{}]"), "mappings[0].variants[0] is 2");
        assertRefused(
                document.set("extensions.KHR_materials_variants.variants", Collections.nCopies(1025, "{}")),
                "limit of 1024");
    }

    private static Document withAll() {
        return Document.textured(Pictures.dot()).set("materials.0.extensions", ALL);
    }

    private Material material(Document document) {
        return read(document).parts().get(0).material();
    }
}
