package eddyline.model.read;

import eddyline.model.Flow;
import eddyline.model.read.NumberReader.Range;
import eddyline.model.registry.FieldInfo;
import eddyline.model.registry.FlowModelType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Reads the keys under {@code flow} that switch on a registered {@link FlowModelType}. */
final class FlowModelReader {
    private FlowModelReader() {}

    /** The keys that {@code flow} may have. */
    static List<String> keys(YamlCursor flow) {
        return Stream.concat(
                        Section.FLOW.keys().stream(), candidates(flow).stream().map(FlowModelType::key))
                .toList();
    }

    /** Finding the registered models opens every jar, which a short run is spared if it has only built-in keys. */
    private static List<FlowModelType> candidates(YamlCursor flow) {
        boolean isPlain = flow.node().entries().stream()
                .allMatch(entry -> Section.FLOW.keys().contains(entry.name()));
        return isPlain ? List.of() : FlowModelType.REGISTERED;
    }

    static List<Flow.ModelChoice> read(YamlCursor flow, Flow.Model equation) {
        List<Flow.ModelChoice> chosen = new ArrayList<>();
        Set<String> takenNames = new HashSet<>(flow.context().placeTimeAndScalars());
        takenNames.addAll(Flow.FIELDS);
        for (FlowModelType type : candidates(flow)) {
            YamlCursor section = flow.get(type.key());
            if (equation != Flow.Model.NAVIER_STOKES) {
                section.forbid("'" + type.key() + "' needs Navier-Stokes flow.", "Remove it, or flow.model.");
            } else if (section.isPresent()) {
                for (FieldInfo field : type.fields()) {
                    if (!takenNames.add(field.key())) {
                        section.error(
                                "'" + type.key() + "' has a field called '" + field.key()
                                        + "', and that name is taken.",
                                "Rename the scalar, or remove the other model that has it.");
                    }
                }
                chosen.add(new Flow.ModelChoice(type, constants(section, type)));
            }
        }
        return List.copyOf(chosen);
    }

    private static Map<String, Double> constants(YamlCursor section, FlowModelType type) {
        Map<String, Double> constants = new TreeMap<>(type.constants());
        section.open(Section.FLOW, List.copyOf(constants.keySet()));
        constants.replaceAll((name, usual) -> NumberReader.number(section.get(name), Range.NOT_NEGATIVE, usual));
        return Collections.unmodifiableMap(constants);
    }
}
