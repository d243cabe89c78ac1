import videojs from 'video.js';
import 'video.js/dist/video-js.css';

const bar = videojs('v', { controlBar: { audioTrackButton: false } }).controlBar;
let button;
document.querySelector('#open').onclick = () => {
  button = bar.addChild('AudioTrackButton');
};
document.querySelector('#close').onclick = () => {
  bar.removeChild(button);
  button.dispose();
  button = null;
};
