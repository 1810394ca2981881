// Opens the page at the linked step, or else where the run went wrong.

// The panels that set the sizes of the others come first.
panels.push(summaryPanel(), controlsPanel(), problemsPanel(), graphPanel(), sourcePanel(), eventsPanel(), variablesPanel(), memoryPanel(), activityPanel(), gridPanel());
addEventListener('resize', render);

if (linkedStep() !== NONE) goToStep(linkedStep());
else if (trace.conflicts.length) goToConflict(0);
else if (faultEvent) goToEvent(faultEvent);
else goToIndex(0);
