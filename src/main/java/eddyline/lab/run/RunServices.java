package eddyline.lab.run;

import eddyline.lab.config.RunLimits;
import eddyline.lab.schedule.MemoryAdmission;
import eddyline.lab.schedule.Scheduler;

/** What all of a server's runs share. */
public record RunServices(
        RunLimits limits, Scheduler scheduler, MemoryAdmission admission, CaseChecks checks, Workers workers) {}
