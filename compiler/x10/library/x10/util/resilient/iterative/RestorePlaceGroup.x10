package x10.util.resilient.iterative;

import x10.util.ArrayList;

/** A group after a recovery, and the places that are new in it. */
public class RestorePlaceGroup(newGroup:PlaceGroup, newAddedPlaces:ArrayList[Place]) {}
