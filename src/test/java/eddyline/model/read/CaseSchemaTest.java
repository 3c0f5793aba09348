package eddyline.model.read;

import static org.assertj.core.api.Assertions.assertThat;

import eddyline.linear.SolverKind;
import eddyline.model.Algorithm;
import eddyline.model.Boundary;
import eddyline.model.Direction;
import eddyline.model.Flow;
import eddyline.model.Keywords;
import eddyline.model.Material;
import eddyline.model.Measure;
import eddyline.model.MeshSpec;
import eddyline.model.Numerics;
import eddyline.model.Shape;
import eddyline.scheme.ConvectionScheme;
import eddyline.scheme.Quadrature;
import eddyline.scheme.TimeScheme;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Keeps the schema for editors, and the manual, in step with the reader. */
class CaseSchemaTest {
    private static final JsonNode SCHEMA = new JsonMapper().readTree(Path.of("docs/case.schema.json"));

    @ParameterizedTest
    @EnumSource
    void hasTheKeysOfEverySection(Section section) {
        JsonNode group = section == Section.CASE ? SCHEMA : SCHEMA.at("/$defs/" + Keywords.key(section));
        assertThat(group.path("properties").propertyNames()).containsExactlyElementsOf(section.keys());
        for (String key : section.keys()) {
            assertThat(Path.of("docs/case-format.md")).content().containsPattern("[`{ ]" + key + "[`:\n]");
        }
    }

    @Test
    void hasEveryOption() {
        Map<String, Enum<?>[]> options = Map.ofEntries(
                Map.entry("convection", ConvectionScheme.values()),
                Map.entry("material", Material.values()),
                Map.entry("mesh/properties/type", FittedMeshReader.Type.values()),
                Map.entry("zone/properties/cluster", MeshSpec.Cluster.values()),
                Map.entry("flow/properties/model", Flow.Model.values()),
                Map.entry("shape/properties/role", Shape.Role.values()),
                Map.entry("boundary/properties/type", Boundary.Type.values()),
                Map.entry("time/properties/scheme", TimeScheme.values()),
                Map.entry("numerics/properties/algorithm", Algorithm.values()),
                Map.entry("numerics/properties/arrangement", Numerics.Arrangement.values()),
                Map.entry("numerics/properties/solver", SolverKind.values()),
                Map.entry("numerics/properties/interface", Numerics.InterfaceMean.values()),
                Map.entry("numerics/properties/gradient", Numerics.GradientMethod.values()),
                Map.entry("numerics/properties/quadrature", Quadrature.values()),
                Map.entry("measure/properties/force", Direction.values()),
                Map.entry("measure/properties/over_time", Measure.Statistic.values()));
        options.forEach((pointer, values) -> {
            List<String> keys = Arrays.stream(values)
                    .map(Keywords::key)
                    .filter(key -> !key.equals("auto"))
                    .toList();
            assertThat(SCHEMA.at("/$defs/" + pointer + "/enum").valueStream().map(JsonNode::asString))
                    .filteredOn(key -> !key.equals("auto"))
                    .containsExactlyElementsOf(keys);
        });
    }

    @Test
    void everyReferenceLeadsSomewhere() {
        assertThat(SCHEMA.findValuesAsString("$ref"))
                .isNotEmpty()
                .noneMatch(to -> SCHEMA.at(to.substring(1)).isMissingNode());
    }
}
