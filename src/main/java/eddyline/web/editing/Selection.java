package eddyline.web.editing;

import eddyline.model.Side;
import java.util.Optional;

/** What the selection panel shows. Its id identifies it to the picture in the browser. */
public sealed interface Selection {
    Selection NOTHING = new Nothing();

    String id();

    record Nothing() implements Selection {
        @Override
        public String id() {
            return "";
        }
    }

    /** An entry of the case file, whose id is its dotted path. */
    sealed interface Entry extends Selection {}

    record OfShape(int index) implements Entry {
        @Override
        public String id() {
            return "shapes." + index;
        }
    }

    record OfBoundary(int index) implements Entry {
        @Override
        public String id() {
            return "boundaries." + index;
        }
    }

    record OfMeasure(String name) implements Entry {
        @Override
        public String id() {
            return "measures." + name;
        }
    }

    /** A physical curve of a mesh file. */
    record OfCurve(String name) implements Selection {
        @Override
        public String id() {
            return "curves." + name;
        }
    }

    /** The segment of a side that contains one point, which need have no entry yet. */
    record OfEdge(Side side, double at) implements Selection {
        @Override
        public String id() {
            return side.key() + "." + at;
        }
    }

    static Selection withId(String id) {
        String[] parts = id.split("\\.", 2);
        Optional<Side> side = Side.named(parts[0]);
        try {
            return switch (parts.length < 2 ? "" : parts[0]) {
                case "" -> NOTHING;
                case "shapes" -> new OfShape(Integer.parseUnsignedInt(parts[1]));
                case "boundaries" -> new OfBoundary(Integer.parseUnsignedInt(parts[1]));
                case "curves" -> new OfCurve(parts[1]);
                case "measures" -> new OfMeasure(parts[1]);
                default -> side.isPresent() ? new OfEdge(side.get(), Double.parseDouble(parts[1])) : NOTHING;
            };
        } catch (NumberFormatException malformed) {
            return NOTHING;
        }
    }
}
