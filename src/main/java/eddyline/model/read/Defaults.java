package eddyline.model.read;

import eddyline.formula.Formula;
import eddyline.model.Boundary;
import eddyline.model.Case;
import eddyline.model.CaseDocument;
import eddyline.model.Flow;
import eddyline.model.Keywords;
import eddyline.model.MeshSpec;
import eddyline.model.Numerics;
import eddyline.model.Problem;
import eddyline.model.Scalar;
import eddyline.model.Side;
import eddyline.model.Time;
import eddyline.scheme.ConvectionScheme;
import eddyline.scheme.TimeScheme;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** Writes into a document the default values that the reader supplied. */
public final class Defaults {
    private final Case spec;
    private CaseDocument document;

    public Defaults(CaseDocument document) {
        this.spec = document.toCase();
        this.document = document;
    }

    public CaseDocument fill(Map<String, String> methods) {
        put("version", "1");
        MeshSpec.Fitting fitting = spec.mesh().fitting();
        if (fitting instanceof MeshSpec.Triangles triangles) {
            put("mesh.size", Formula.constant(triangles.size()));
        } else if (!(fitting instanceof MeshSpec.Imported)) {
            mesh("mesh.x", spec.mesh().x());
            mesh("mesh.y", spec.mesh().y());
        }
        flow();
        for (Scalar scalar : spec.scalars()) {
            scalar.properties()
                    .forEach(
                            (property, value) -> put("scalars." + scalar.name() + "." + Keywords.key(property), value));
        }
        for (int i = 0; i < spec.listedShapes().size(); i++) {
            put(item("shapes", i) + ".name", spec.shapes().get(i).name());
            put(item("shapes", i) + ".role", Keywords.key(spec.shapes().get(i).role()));
        }
        boundaries();
        methods.forEach((key, value) -> {
            if (isSameIfStated(key, methods)) {
                putIfAccepted(key, value);
            }
        });
        Time time = spec.time();
        if (time != null) {
            put("time.step", "auto");
            put("time.scheme", time.scheme() == null ? "auto" : time.scheme().key());
            if (time.scheme() == TimeScheme.THETA) {
                put("time.theta", Formula.constant(time.theta()));
            }
        }
        for (String key :
                List.of("convection", "algorithm", "solver", "tolerance", "max_iterations", "solver_tolerance")) {
            put("numerics." + key, "auto");
        }
        put("numerics.interface", Keywords.key(spec.numerics().interfaceMean()));
        put("numerics.arrangement", Keywords.key(spec.numerics().arrangement()));
        if (spec.numerics().arrangement() == Numerics.Arrangement.COLLOCATED) {
            put("numerics.rhie_chow", spec.numerics().rhieChow());
        }
        if (fitting != null) {
            put("numerics.gradient", Keywords.key(spec.numerics().gradient()));
        }
        return document;
    }

    /**
     * Whether writing a method out leaves the run unchanged. A stated tolerance is enforced even where a limiter stalls
     * just above it, and a relaxation factor is reported rounded, so those two are not written.
     */
    private static boolean isSameIfStated(String key, Map<String, String> methods) {
        boolean hasLimiter = Stream.of(ConvectionScheme.values())
                .anyMatch(scheme ->
                        scheme.family() == ConvectionScheme.Family.LIMITED && methods.containsValue(scheme.key()));
        return !key.startsWith("numerics.relax.") && !(hasLimiter && key.equals("numerics.tolerance"));
    }

    private void mesh(String key, List<MeshSpec.Zone> zones) {
        for (int i = 0; i < zones.size(); i++) {
            MeshSpec.Zone zone = zones.get(i);
            put(key, zone.cells());
            if (zone.cluster() != MeshSpec.Cluster.NONE) {
                put(item(key, i) + ".strength", Formula.constant(zone.strength()));
            }
        }
    }

    private void flow() {
        Flow flow = spec.flow();
        if (flow == null) {
            return;
        }
        put("flow.model", Keywords.key(flow.model()));
        put("flow.density", Formula.constant(flow.density()));
        if (flow.model() != Flow.Model.PRESCRIBED) {
            put("flow.viscosity", flow.viscosity());
            put("flow.velocity", zeroVector());
            put("flow.force", zeroVector());
        }
        for (Flow.ModelChoice choice : flow.models()) {
            choice.constants()
                    .forEach((name, value) -> put("flow." + choice.type().key() + "." + name, Formula.constant(value)));
        }
        if (flow.buoyancy() != null) {
            if (document.textAt("flow.buoyancy.reference")
                    .filter(Keywords::isAuto)
                    .isPresent()) {
                document = document.remove("flow.buoyancy.reference");
            }
            put("flow.buoyancy.expansion", Formula.constant(flow.buoyancy().expansion()));
            put("flow.buoyancy.reference", Formula.constant(flow.buoyancy().reference()));
        }
    }

    private void boundaries() {
        Flow flow = spec.flow();
        boolean isSolved = flow != null && flow.model() != Flow.Model.PRESCRIBED;
        for (int i = 0; i < spec.boundaries().size(); i++) {
            Boundary.FlowCondition condition = spec.boundaries().get(i).flow();
            if (condition != null && isSolved) {
                put(item("boundaries", i) + ".type", Keywords.key(condition.type()));
                if (condition.type().isOpen()) {
                    put(item("boundaries", i) + ".pressure", "0");
                }
            }
        }
        if (!(spec.mesh().fitting() instanceof MeshSpec.Imported)) {
            spec.domain().boundingSides().stream()
                    .filter(side -> spec.boundaries().stream()
                            .noneMatch(boundary -> boundary.at().equals(side.key())))
                    .forEach(side -> listStillWall(side, isSolved));
        }
    }

    private void listStillWall(Side side, boolean hasFlowCondition) {
        StringJoiner wall = new StringJoiner(", ", "{", "}").add("at: " + side.key());
        if (hasFlowCondition) {
            wall.add("type: wall");
        }
        spec.scalars().forEach(scalar -> wall.add(CaseDocument.quote(scalar.name()) + ": {gradient: 0}"));
        if (document.has("boundaries") && document.sizeAt("boundaries") == 0) {
            String lone = spec.boundaries().isEmpty()
                    ? ""
                    : document.yamlAt("boundaries").orElseThrow();
            document = document.set("boundaries", "[" + lone + "]");
        }
        document = document.append("boundaries", wall.toString());
    }

    private String zeroVector() {
        return spec.domain().isOneDimensional() ? "[0]" : "[0, 0]";
    }

    /** A single item may be written without its list. */
    private String item(String list, int index) {
        return document.sizeAt(list) == 0 ? list : list + "." + index;
    }

    private void put(String key, Object yaml) {
        if (!document.has(key)) {
            document = document.set(key, yaml.toString());
        }
    }

    private void putIfAccepted(String key, String value) {
        if (!document.has(key) || document.textAt(key).filter(Keywords::isAuto).isPresent()) {
            CaseDocument named = document.setText(key, value);
            document = named.problems().stream().anyMatch(Problem::isError) ? document : named;
        }
    }
}
