package eddyline.lab;

/**
 * A user, as known from a cookie or a token.
 *
 * @param name empty if they have given none
 * @param isSignedIn whether an OpenID provider vouches for them
 * @param knowsClassCode true also if none is asked for
 */
public record Visitor(
        String id, String name, boolean isSignedIn, boolean knowsClassCode, boolean isMember, boolean isAdmin) {}
