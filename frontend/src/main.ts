import './chart';
import './stage/stage';
import './theme';
import './typeset';
import './yaml-editor';
