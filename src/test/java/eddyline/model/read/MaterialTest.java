package eddyline.model.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import eddyline.model.Case;
import eddyline.model.CaseDocument;
import eddyline.model.Material;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.model.Scalar.Property;
import eddyline.solver.Solved;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class MaterialTest {
    private static final CaseDocument BOX = CaseDocument.parse("""
            domain: {x: [0, 0.05], y: [0, 0.05]}
            mesh: {x: {cells: 40, cluster: both, strength: 1.5}, y: 40}
            flow: {material: air, buoyancy: {scalar: T, gravity: [0, -9.81]}}
            scalars: {T: {}}
            boundaries:
              - {at: left, T: {value: 303}}
              - {at: right, T: {value: 293}}
            measures: {heat: {flux: T, boundary: left}, highest: {max: p}, lowest: {min: p}}
            """);

    private static CaseDocument box(String settings) {
        CaseDocument document = BOX;
        for (String setting : settings.split("; ", -1)) {
            String[] parts = setting.split("=", 2);
            document = document.set(parts[0], parts[1]);
        }
        return document;
    }

    private static double ofHeat(Case read, Property property) {
        return read.scalars().getFirst().properties().get(property).constantValue();
    }

    /** De Vahl Davis's Nusselt numbers at Ra 10⁵ and 10⁶, 4.519 and 8.8, give 4.88 at this Ra of 1.3e5. */
    @Test
    void aBoxOfAirLosesThePublishedHeat() {
        Solved solved = Solved.run(BOX.text());
        assertThat(solved.measure("heat")).isCloseTo(4.88 * 0.0259 * 10, withinPercentage(1.5));
        assertThat(solved.summary().warnings()).isEmpty();
        // With a reference of 0 K, the pressure would be a ramp of ρβT·g·H = 0.6 Pa.
        assertThat(solved.measure("highest") - solved.measure("lowest")).isLessThan(0.005);
    }

    @Test
    void aWallOfNamedLayersHasTheirResistancesInSeries() {
        Solved solved = Solved.run("""
                domain: {x: [0, 0.3]}
                mesh: {x: 30}
                scalars: {theta: {material: Brick}}
                shapes:
                  - {interval: [0.2, 0.3], role: solid, material: mineral wool}
                  - {interval: [0, 0.02], role: zone, material: plasterboard, theta: {conductivity: 0.5}}
                boundaries: [{at: left, theta: {value: 20}}, {at: right, theta: {value: 0}}]
                measures: {heat: {flux: theta, boundary: left}}
                """);
        assertThat(solved.measure("heat"))
                .isCloseTo(20 / (0.02 / 0.5 + 0.18 / 0.78 + 0.1 / 0.04), withinPercentage(1e-4));
    }

    /** Prandtl numbers as textbooks round them, which a slip in any of three columns would miss. */
    @ParameterizedTest
    @CsvSource({"air, 0.71", "water, 7", "engine-oil, 10400", "mercury, 0.026", "helium, 0.67", "glycerin, 12500"})
    void fluidsHaveTheirPrandtlNumbers(String name, double prandtl) {
        Case read = box("flow.material=" + name).toCase();
        double kinematic = read.flow().viscosity().constantValue() / read.flow().density();
        assertThat(kinematic * ofHeat(read, Property.CAPACITY) / ofHeat(read, Property.CONDUCTIVITY))
                .isCloseTo(prandtl, withinPercentage(7));
    }

    @ParameterizedTest
    @EnumSource
    void theManualGivesEachOnesValues(Material material) throws IOException {
        String row = Files.readAllLines(Path.of("docs/materials.md")).stream()
                .filter(line -> line.startsWith("| `" + material.key() + "` |"))
                .findFirst()
                .orElseThrow();
        List<Double> listed = Stream.of(row.split(" \\| "))
                .filter(cell -> cell.matches("[0-9.e-]+"))
                .map(Double::valueOf)
                .toList();
        assertThat(listed)
                .isEqualTo(Stream.of(
                                material.density(),
                                material.viscosity(),
                                material.conductivity(),
                                material.specificHeat(),
                                material.expansion())
                        .filter(Double::isFinite)
                        .toList());
    }

    @Test
    void whatIsGivenBesideAMaterialWins() {
        Case read = box("flow.density=6; flow.buoyancy.reference=0; scalars.T.conductivity=1")
                .toCase();
        assertThat(read.flow().viscosity().constantValue()).isEqualTo(Material.AIR.viscosity());
        assertThat(read.flow().buoyancy().reference()).isZero();
        assertThat(ofHeat(read, Property.CONDUCTIVITY)).isEqualTo(1);
        assertThat(ofHeat(read, Property.CAPACITY)).isEqualTo(6 * Material.AIR.specificHeat());
    }

    @Test
    void aCaseWithItsDefaultsWrittenOutIsTheSameCase() {
        CaseDocument full = BOX.withDefaults(Map.of());
        assertThat(full.textAt("flow.buoyancy.reference")).contains("298");
        assertThat(full.remove("flow.material").toCase().flow())
                .isEqualTo(BOX.toCase().flow());
    }

    @Test
    void aScalarCalledMaterialKeepsItsName() {
        Case read = CaseDocument.parse("""
                domain: {x: [0, 1]}
                scalars: {material: {conductivity: 1}}
                shapes: [{interval: [0, 0.5], role: zone, material: {conductivity: 2}}]
                """).toCase();
        assertThat(read.shapes().getFirst().overrides().get("material")).containsOnlyKeys(Property.CONDUCTIVITY);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            flow.material=watre | ERROR | flow.material | Did you mean 'water'
            flow.material=copper; flow.buoyancy=null | ERROR | flow.material | Copper is a solid
            scalars.dye={} | ERROR | scalars.dye.conductivity | is missing
            scalars.dye={conductivity: 1}; flow.buoyancy.scalar=dye | ERROR | flow.buoyancy.expansion | is missing
            shapes=[{material: steel, circle: {center: [0, 0], radius: 0.01}}] | ERROR | shapes.0.material | role: solid
            shapes=[{role: zone, material: steel, circle: {center: [0, 0], radius: 0.01}}] | WARNING | shapes.0.material | flows through a zone
            time={end: 1} | WARNING | scalars.T.initial | initial: 293
            boundaries.1={at: right, type: inlet, velocity: [0, 0], T: {value: 0}} | WARNING | boundaries.1 | in kelvin
            boundaries.1={at: right, T: {h: 10, ambient: 0}} | WARNING | boundaries.1 | surroundings of 'right'
            flow.buoyancy.gravity=[0, -1] | WARNING | flow.buoyancy.gravity | On Earth it is 9.81
            """)
    void aMistakeGetsOneMessage(String settings, Problem.Severity severity, String key, String words) {
        assertThat(box(settings).problems()).singleElement().satisfies(problem -> {
            assertThat(problem.severity()).isEqualTo(severity);
            assertThat(problem.key()).isEqualTo(key);
            assertThat(problem.message()).contains(words);
        });
    }

    /** The first release's page wrote this for air and then heat. */
    @Test
    void heatThatCopiedTheViscosityOfAirIsPointedOutAndMended() {
        CaseDocument copied =
                box("flow={density: 1.2, viscosity: 1.8e-5}; scalars.T={conductivity: 1.8e-5, capacity: 1.2}");
        Problem warning = copied.problems().getFirst();
        assertThat(warning.code()).isEqualTo(ProblemCode.HEAT_UNLIKE_FLUID);

        CaseDocument mended = warning.fix().applyTo(copied);
        assertThat(mended.problems()).isEmpty();
        assertThat(ofHeat(mended.toCase(), Property.CONDUCTIVITY)).isEqualTo(Material.AIR.conductivity());
        assertThat(copied.set("scalars.T", "{conductivity: 2.2e-5}").problems()).isEmpty();
    }
}
