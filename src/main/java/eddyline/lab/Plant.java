package eddyline.lab;

/** What all of a server's runs share. */
record Plant(Quota quota, Scheduler scheduler, Room room, Checks checks, Workers workers) {}
