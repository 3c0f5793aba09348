package eddyline.model.read;

import eddyline.model.Boundary;
import eddyline.model.Boundary.FlowCondition;
import eddyline.model.Boundary.ScalarCondition;
import eddyline.model.Decimals;
import eddyline.model.Direction;
import eddyline.model.Domain;
import eddyline.model.Flow;
import eddyline.model.Interval;
import eddyline.model.Keywords;
import eddyline.model.MeshFile;
import eddyline.model.Shape;
import eddyline.model.Side;
import eddyline.model.read.NumberReader.Range;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the boundaries, and knows every name that a boundary can go by. */
final class BoundaryReader {
    private final Domain domain;
    private final @Nullable Flow flow;
    private final List<Boundary> boundaries = new ArrayList<>();
    private final Map<String, Shape> shapes = new LinkedHashMap<>();
    /** The side or shape that each named part is on. */
    private final Map<String, String> parts = new LinkedHashMap<>();

    private final List<Shape> thinWalls = new ArrayList<>();

    BoundaryReader(Domain domain, @Nullable Flow flow, List<Shape> shapes) {
        this.domain = domain;
        this.flow = flow;
        shapes.forEach(shape -> this.shapes.put(shape.name(), shape));
    }

    List<Boundary> read(YamlCursor section) {
        List<YamlCursor> items = section.groups(Section.BOUNDARY);
        for (YamlCursor item : items) {
            Map<String, YamlCursor> byScalar = item.openWithScalars(Section.BOUNDARY, section.context().scalars);
            YamlCursor place = item.get("at").require("Write each boundary as a list item, as in '- {at: left, ...}'.");
            addThinWallIfInner(place);
            String at = resolve(place, Set.of());
            Side side = Side.named(at).orElse(null);
            Interval span = span(item, at, side);
            FlowCondition flowCondition = ConditionReader.flow(item, flow);
            Map<String, ScalarCondition> scalars = new LinkedHashMap<>();
            byScalar.forEach((scalar, field) -> scalars.put(scalar, ConditionReader.scalar(field)));
            Boundary boundary = new Boundary(
                    at, name(item.get("name"), at, span), span, flowCondition, Collections.unmodifiableMap(scalars));
            if (side != null) {
                checkSide(item, side, boundary);
            } else if (shapes.containsKey(at) && shapes.get(at).role() == Shape.Role.SOLID) {
                byScalar.values()
                        .forEach(field -> field.error(
                                "Scalars conduct through a solid, so its surface takes no condition for them.",
                                "Give the shape 'role: wall', or remove the condition."));
            }
            boundaries.add(boundary);
        }
        MeshFile file = section.context().meshFile;
        for (int i = 0; file != null && i < items.size(); i++) {
            MeshFileNames.warnOfSharedEdges(file, items.get(i).get("at"), boundaries.get(i), boundaries);
        }
        if (file != null && flow != null && flow.model() == Flow.Model.NAVIER_STOKES) {
            MeshFileNames.warnOfOpenParts(file, section, boundaries);
        }
        return List.copyOf(boundaries);
    }

    /** The shapes for those inner curves of a mesh file that a boundary entry names. */
    List<Shape> thinWalls() {
        return thinWalls;
    }

    /** Makes an inner curve a thin wall once a boundary entry names it. Until then the curve has no effect. */
    private void addThinWallIfInner(YamlCursor place) {
        MeshFile file = place.context().meshFile;
        String name = place.node().text();
        Shape namesake = shapes.get(name);
        boolean isTaken = parts.containsKey(name) || (namesake != null && namesake.role() != Shape.Role.ZONE);
        if (file != null && !isTaken && MeshFile.sideCalled(name).isEmpty() && MeshFileNames.isInner(file, name)) {
            thinWalls.add(Shape.curveOfMesh(name));
            shapes.put(name, thinWalls.getLast());
        }
    }

    /** The side, shape or named part that a measure refers to; empty if it is refused. */
    String resolve(YamlCursor field) {
        MeshFile file = field.context().meshFile;
        String place = MeshFile.placeOf(field.node().text());
        if (file != null
                && MeshFileNames.isWhollyInner(file, place)
                && !shapes.containsKey(place)
                && !parts.containsKey(place)) {
            return MeshFileNames.requireOnThinWalls(file, field, place, boundaries) ? place : "";
        }
        return resolve(field, parts.keySet());
    }

    /** The side that a resolved name is, or is part of. */
    Optional<Side> sideOf(String name) {
        return Side.named(parts.getOrDefault(name, name));
    }

    private String resolve(YamlCursor field, Set<String> partNames) {
        String name = field.text();
        Shape shape = shapes.get(name);
        if (shape != null && shape.role() == Shape.Role.ZONE) {
            field.error(
                    Keywords.quote(name) + " is a zone, which has no surface.",
                    "Give the shape 'role: wall' or 'role: solid'.");
            return "";
        }
        if (shape != null || partNames.contains(name) || !field.node().isScalar()) {
            return name;
        }
        Side side = Keywords.option(name, Side.values());
        MeshFile file = field.context().meshFile;
        List<String> sides = (file == null ? domain.sides() : file.curves().sides())
                .stream().map(Side::key).toList();
        if (side == null || (file != null && !sides.contains(side.key()))) {
            if (file != null && MeshFileNames.explainsAbsence(file, field, name)) {
                return "";
            }
            Set<String> known = new LinkedHashSet<>(sides);
            known.addAll(shapes.keySet());
            known.addAll(partNames);
            if (file != null) {
                file.curves().inner().forEach(curve -> known.add(MeshFile.placeOf(curve)));
            }
            field.error(
                    "There is no side or shape called " + Keywords.quote(name) + ".", Keywords.suggest(name, known));
        } else if (side.normal() == Direction.Y && domain.isOneDimensional()) {
            field.error("A 1D domain has no " + side.key() + ".", "Use left or right, or give the domain a 'y'.");
        } else {
            return side.key();
        }
        return "";
    }

    private @Nullable String name(YamlCursor field, String at, Interval span) {
        String name = field.text();
        if (!field.isPresent() || (name.equals(at) && span.equals(Interval.EVERYWHERE))) {
            return null;
        }
        if (Side.named(Keywords.plain(name)).isPresent()
                || shapes.containsKey(name)
                || parts.putIfAbsent(name, at) != null) {
            field.error(
                    "The name " + Keywords.quote(name) + " already belongs to a side, shape or boundary.",
                    "Choose another.");
        }
        return NameChecks.label(name, field);
    }

    private Interval span(YamlCursor item, String at, @Nullable Side side) {
        YamlCursor from = item.get("from");
        YamlCursor to = item.get("to");
        Interval whole = side == null ? null : along(side);
        if (whole == null) {
            if (!at.isEmpty()) {
                (from.isPresent() ? from : to)
                        .forbid(
                                "'from' and 'to' pick part of a side of a 2D domain, and " + Keywords.quote(at)
                                        + " is not one.",
                                "Remove them.");
            }
            return Interval.EVERYWHERE;
        }
        Interval span = new Interval(
                NumberReader.number(from, Range.ANY, Double.NEGATIVE_INFINITY),
                NumberReader.number(to, Range.ANY, Double.POSITIVE_INFINITY));
        boolean isFromOutside = from.isPresent() && whole.excludes(span.from());
        if (isFromOutside || (to.isPresent() && whole.excludes(span.to()))) {
            (isFromOutside ? from : to)
                    .error("This position is outside the side.", extentOf(at, whole) + ": stay within that.");
        } else if (overlap(span, whole).length() <= 0) {
            (to.isPresent() ? to : from)
                    .error(
                            "The part between 'from' and 'to' is empty.",
                            extentOf(at, whole) + ": make 'from' less than 'to'.");
        }
        return span;
    }

    private static String extentOf(String side, Interval whole) {
        return "The " + side + " side runs from " + Decimals.show(whole.from()) + " to " + Decimals.show(whole.to());
    }

    private void checkSide(YamlCursor item, Side side, Boundary boundary) {
        FlowCondition condition = boundary.flow();
        Interval whole = along(side);
        boolean isStraight = !item.context().isMapped && item.context().meshFile == null;
        if (domain.periodic().contains(side.normal())) {
            if (condition != null || !boundary.scalars().isEmpty()) {
                item.get("at")
                        .error(
                                "The " + side.key() + " side is periodic, so it takes no conditions.",
                                "Remove this boundary, or remove " + Keywords.key(side.normal())
                                        + " from 'domain.periodic'.");
            }
        } else if (isStraight && domain.isAxis(side)) {
            checkAxis(item, boundary);
        } else if (isStraight
                && whole != null
                && condition != null
                && condition.type() == Boundary.Type.WALL
                && flow != null
                && flow.model() == Flow.Model.NAVIER_STOKES) {
            Interval across = domain.along(side.normal());
            double position = side == Side.LEFT || side == Side.BOTTOM ? across.from() : across.to();
            ConditionReader.checkSliding(
                    item.get("velocity"), condition.velocity(), side, position, overlap(boundary.span(), whole));
        }
    }

    private static void checkAxis(YamlCursor item, Boundary boundary) {
        if (!boundary.isSymmetric()) {
            item.get("at")
                    .warn(
                            "This has no effect: the bottom is the axis, which has no area and is a line of symmetry.",
                            "Remove it. If it is meant for the inner wall of a tube, start 'domain.y' at that radius.");
        }
    }

    /** Null in 1D, where a side is a point. */
    private @Nullable Interval along(Side side) {
        return switch (side.normal()) {
            case X -> domain.y();
            case Y -> domain.x();
        };
    }

    private static Interval overlap(Interval a, Interval b) {
        return new Interval(Math.max(a.from(), b.from()), Math.min(a.to(), b.to()));
    }
}
