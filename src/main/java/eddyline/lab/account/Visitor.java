package eddyline.lab.account;

/**
 * A user, as known from a cookie or a token.
 *
 * @param name empty if they have given none
 * @param isSignedIn whether an OpenID provider vouches for them
 * @param knowsClassCode true also if none is asked for
 */
public record Visitor(
        String id, String name, boolean isSignedIn, boolean knowsClassCode, boolean isMember, boolean isAdmin) {
    private static final int ID_SHOWN = 4;

    /** What to call them on a page. */
    public String label() {
        return label(id, name);
    }

    public static String label(String id, String name) {
        return name.isEmpty() ? "Visitor " + shortId(id) : name;
    }

    /** Enough of an id to tell two users of one name apart. */
    public static String shortId(String id) {
        return id.substring(0, ID_SHOWN);
    }
}
