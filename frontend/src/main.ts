import './chart';
import './stage/stage';
import './studies/heatmaps';
import './studies/matrix';
import './theme';
import './typeset';
import './yaml-editor';
