import './charts/chart';
import './stage/stage';
import './studies/heatmaps';
import './studies/links';
import './studies/matrix';
import './theme';
import './typeset';
import './yaml-editor';
