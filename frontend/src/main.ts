import './charts/chart';
import './file-drop';
import './copyable';
import './embed';
import './stage/stage';
import './studies/heatmaps';
import './studies/links';
import './studies/matrix';
import './theme';
import './typeset';
import './yaml-editor';

// This script is the last thing that a page waits for.
document.documentElement.classList.add('loaded');
