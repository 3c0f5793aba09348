package eddyline.model.read;

import static org.assertj.core.api.Assertions.assertThat;

import eddyline.formula.Formula;
import eddyline.linear.SolverKind;
import eddyline.model.Boundary;
import eddyline.model.Case;
import eddyline.model.CaseDocument;
import eddyline.model.Direction;
import eddyline.model.Domain;
import eddyline.model.Interval;
import eddyline.model.Measure;
import eddyline.model.MeshSpec;
import eddyline.model.Parameter;
import eddyline.model.Point;
import eddyline.model.Scalar;
import eddyline.model.Shape;
import eddyline.model.Time;
import eddyline.scheme.ConvectionScheme;
import eddyline.scheme.TimeScheme;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CaseReadingTest {
    static final String CHANNEL = """
            version: 1
            title: Kármán street
            parameters:
              Re: {value: 100, min: 1, max: 500}
              D: 10/Re
            domain: {x: [0, 2], y: [-0.5, 0.5]}
            mesh:
              x: [{to: 1, cells: 40}, {cells: 20, cluster: start}]
              y: 32
            flow: {viscosity: 1/Re}
            scalars:
              T: {conductivity: 1e-3}
            shapes:
              - {name: rod, circle: {center: [0.5, 0], radius: D/2}}
            boundaries:
              - {name: jet, at: left, from: 0, type: inlet, velocity: [min(t, 1), 0]}
              - {at: right, type: outlet}
              - {at: rod, T: {value: if(x < 0.5, 1, 1)}}
            time: {end: 2, scheme: crank-nicolson}
            numerics: {convection: central}
            measures:
              drag: {force: x, boundary: rod, over_time: mean, from: 1, expect: -4, within: 25%}
            """;

    private static final Case CLEAN = CaseDocument.parse(CHANNEL).toCase();

    @Test
    void readsEverySection() {
        assertThat(CaseDocument.parse(CHANNEL).problems()).isEmpty();
        assertThat(CLEAN.parameters())
                .containsExactly(new Parameter("Re", 100, new Interval(1, 500)), new Parameter("D", 0.1, null));
        assertThat(CLEAN.mesh().x())
                .containsExactly(
                        new MeshSpec.Zone(1, 40, MeshSpec.Cluster.NONE, 0),
                        new MeshSpec.Zone(2, 20, MeshSpec.Cluster.START, 2));
        assertThat(CLEAN.flow().viscosity().constantValue()).isEqualTo(0.01);
        assertThat(CLEAN.scalars().getFirst().properties())
                .containsEntry(Scalar.Property.CAPACITY, Formula.constant(1));
        assertThat(CLEAN.shapes().getFirst().outline()).isEqualTo(new Shape.Circle(new Point(0.5, 0), 0.05));
        assertThat(CLEAN.boundaries().getFirst().span()).isEqualTo(new Interval(0, Double.POSITIVE_INFINITY));
        assertThat(CLEAN.boundaries().getFirst().flow().velocity().x()).hasToString("min(t, 1)");
        assertThat(CLEAN.boundaries().getLast())
                .isEqualTo(new Boundary(
                        "rod", null, Interval.EVERYWHERE, null, Map.of("T", new Boundary.Value(Formula.constant(1)))));
        assertThat(CLEAN.time()).isEqualTo(new Time(2, null, TimeScheme.CRANK_NICOLSON, 0.5));
        assertThat(CLEAN.measures())
                .containsExactly(new Measure(
                        "drag",
                        new Measure.ForceOn(Direction.X, "rod"),
                        1,
                        new Measure.OverTime(Measure.Statistic.MEAN, 1),
                        new Measure.Expectation(-4, 1)));
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "UTF-32LE,true",
        "windows-1252,false"
    })
    void anyEncodingGivesTheSameCase(String charset, boolean marked) {
        String saved = (marked ? "\uFEFF" : "") + CHANNEL.replace("\n", "\r\n");
        assertThat(CaseDocument.decode(saved.getBytes(Charset.forName(charset))).toCase())
                .isEqualTo(CLEAN);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            crank-nicolson | Crank–Nicolson
            central | CDS
            numerics | NUMERICS
            over_time | Over-Time
            at: left | At: West
            center | centre
            -0.5 | −0.5
            1e-3 | 1.0E−03
            y: 32 | y: 032
            y: 32 | y:\t32\t# tabs
            25% | 25 %
            {end: 2, | {<<: {end: 2}, step: auto,
            central} | central, arrangement: staggered, rhie_chow: yes}
            """)
    void anySpellingGivesTheSameCase(String clean, String typed) {
        assertThat(CHANNEL).contains(clean);
        assertThat(CaseDocument.parse(CHANNEL.replace(clean, typed)).toCase()).isEqualTo(CLEAN);
    }

    @Test
    void warnsOfACodePageThatIsNotWestern() {
        byte[] russian = CHANNEL.replace("Kármán", "Карман").getBytes(Charset.forName("windows-1251"));
        assertThat(CaseDocument.decode(russian).problems())
                .singleElement()
                .asString()
                .contains("WARNING", "UTF-8");
        assertThat(CaseDocument.decode(CHANNEL.getBytes(Charset.forName("windows-1252")))
                        .problems())
                .isEmpty();
    }

    @Test
    void readsJsonIndentedWithTabs() {
        Case read = CaseDocument.parse("""
                        {
                        \t"title":"a\\/b \\ud83c\\udf0a",
                        \t"domain":{"x":[0,1],"periodic":["x"]},
                        \t"scalars":{"no":{"conductivity":1.0e0}},
                        \t"flow":null
                        }""").toCase();
        assertThat(read.title()).isEqualTo("a/b 🌊");
        assertThat(read.domain()).isEqualTo(new Domain(new Interval(0, 1), null, Set.of(Direction.X), false));
        assertThat(read.scalars().getFirst().name()).isEqualTo("no");
    }

    @Test
    void whatIsLeftOutGetsADefault() {
        Case read = CaseDocument.parse("""
                        domain: {x: [0, 4], y: [0, 1]}
                        flow: {viscosity: 0, velocity: [exp(-t), 0]}
                        shapes: [{polygon: [[0, 0], [1, 0], [1, 0], [1, 1], [0, 0]]}]
                        numerics: {convection: auto}
                        """).toCase();
        assertThat(List.of(
                        read.mesh().x().getFirst().cells(),
                        read.mesh().y().getFirst().cells()))
                .containsExactly(128, 32);
        assertThat(read.flow().velocity().x().constantValue()).isEqualTo(1);
        assertThat(read.shapes())
                .containsExactly(new Shape(
                        "shape1",
                        new Shape.Polygon(List.of(new Point(0, 0), new Point(1, 0), new Point(1, 1))),
                        Shape.Role.WALL,
                        Map.of()));
        assertThat(read.numerics().convection()).isNull();
        assertThat(read.numerics().solver()).isEqualTo(SolverKind.AUTO);
    }

    @Test
    void everyMethodGoesByItsKeyAndItsLabel() {
        for (ConvectionScheme scheme : ConvectionScheme.values()) {
            for (String name : List.of(scheme.key(), scheme.label())) {
                assertThat(CaseDocument.parse(CHANNEL)
                                .with("numerics.convection", name)
                                .toCase()
                                .numerics()
                                .convection())
                        .isEqualTo(scheme);
            }
        }
    }
}
