package eddyline.mesh;

/** Some pairs of nodes that are joined. */
public interface NodeLinks {
    void forEach(Visitor visitor);

    /** Takes one pair. */
    interface Visitor {
        void visit(int first, int second);
    }
}
