// Appended to the report by report_test.sh. It uses the page as a reader does, and logs each result.
(function () {
  const get = (id) => document.getElementById(id);
  const check = (name, holds) => console.log(`CHECK ${holds ? 'ok' : 'FAILED'}: ${name}`);
  const picture = () => get('cube').innerHTML;
  const status = () => get('status').textContent;
  const press = (key) => get('next').dispatchEvent(new KeyboardEvent('keydown', {key, bubbles: true}));
  const select = (id, value) => {
    get(id).value = value;
    get(id).dispatchEvent(new Event('change'));
  };
  const page = document.documentElement;

  function checkStepping() {
    const pictures = [picture()];
    const pairs = [];
    for (let step = 0; step < 8; ++step) {
      get('next').click();
      pictures.push(picture());
      pairs.push(status().match(/node (\d).* to (?:node |the )(\d|host)/).slice(1).join('>'));
    }
    check('each step changes the picture', new Set(pictures).size === 9);
    check('stripes merges as a tree', pairs.sort().join() === '0>host,1>0,2>0,3>2,4>0,5>4,6>4,7>6');
    get('next').click();
    check('the last step is the end', picture() === pictures[8]);
    for (const [key, step] of [['ArrowLeft', 7], ['Home', 0], ['ArrowRight', 1], ['End', 8]]) {
      press(key);
      check(`the key ${key}`, picture() === pictures[step]);
    }
    get('step').value = 3;
    get('step').dispatchEvent(new Event('input'));
    check('the slider', picture() === pictures[3]);
    get('play').click();
    check('playing', get('play').textContent === 'Pause' && picture() === pictures[4]);
    get('play').click();
    check('pausing', get('play').textContent === 'Play');
  }

  function checkEveryRun(least) {
    let runs = 0;
    let drawn = 0;
    for (const program of [...get('program').options]) {
      select('program', program.value);
      for (const dim of [...get('dim').options]) {
        select('dim', dim.value);
        const before = picture();
        press('End');
        runs += 1;
        const all = get('player').innerHTML;
        if (picture() !== before && !/NaN|undefined/.test(all)) drawn += 1;
      }
    }
    check('every program on every cube', runs >= least && drawn === runs);
  }

  function checkProgramsReport() {
    checkEveryRun(6);
    const captions = [...document.querySelectorAll('caption')].map((caption) => caption.textContent);
    check('three tables each, and no fastest of such unlike programs', captions.length === 6 && captions[0].startsWith('cannon on'));
    check('shaded efficiencies', document.querySelectorAll('.study td[style]').length === 4);
    check('only its programs', [...get('program').options].map((one) => one.value).join() === 'cannon,stripes');
  }

  function checkPaperReport() {
    checkStepping();
    checkEveryRun(41);
    check('heat maps', document.querySelectorAll('h3').length === 4 &&
                       document.querySelectorAll('.heat td[style]').length > 4 * 35);
    select('program', 'ping-pong');
    select('dim', 3);
    press('ArrowRight');
    check('a route of three hops', status().includes('0 → 1 → 3 → 7'));
  }

  window.addEventListener('load', () => {
    (location.pathname.includes('programs-checked') ? checkProgramsReport : checkPaperReport)();
    check('the name is text', document.querySelector('h1').textContent.includes('<\/script><b>"&amp;%_\\{{runs}}'));
    check('plots', document.images.length > 2 && [...document.images].every((image) => image.naturalWidth > 0));
    check('nothing is fetched', performance.getEntriesByType('resource').length === 0);
    check(`it fits ${innerWidth} pixels`, page.scrollWidth <= page.clientWidth);
    console.log('CHECK finished');
  });
})();
