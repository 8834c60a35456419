// Made-up recipe pages in the styles that today's sites have.

export const RECIPES = [
  {
    id: 4821,
    title: 'Lemon Tart',
    groups: [[null, ['2 cups|flour', '1/2 tsp|salt', '3|lemons', '100 g|butter', '|icing sugar']]],
  },
  {
    id: 977,
    title: "Mac & Cheese - Gran's Way",
    groups: [
      ['For the pasta', ['400 g|macaroni', '|salt']],
      ['For the sauce', ['2 tbsp|butter', '2 tbsp|flour', '1 pint|milk', '|salt']],
      ['To finish', ['50 g|breadcrumbs']],
    ],
  },
  { id: 15003, title: '5-Minute Toast', groups: [[null, ['2 slices|bread', '|butter']]] },
];

const STEPS = ['Heat the oven.', 'Mix it all.', 'Serve warm.'];

const each = (items, write) => items.map(write).join('');
const tags = (tag, texts, attributes = '') => each(texts, (text) => `<${tag} ${attributes}>${text}</${tag}>`);
const line = (item) => item.replace('|', ' ').trim();
const parts = (item, write) => write(...item.split('|'));
const when = (value, html) => (value ? html : '');

export const ingredientsOf = ({ groups }) => groups.flatMap(([, items]) => items.map(line));

/** Each writes the part of a page that has the recipe. */
const STYLES = {
  'a plug-in with ids for each post, check boxes and parts in spans': ({ id, title, groups }) => `
    <h1 class="entry-title" itemprop="headline">${title}${when(id !== 4821 && id !== 977, ' (with video)')}</h1>
    <h2>Ingredients</h2><ul><li><b>Flour:</b> any will do.</ul>
    <div id="rp-recipe-container-${id}" class="rp-recipe-container" data-recipe-id="${id}">
    <h2 class="rp-recipe-name rp-block-text-bold">${title}</h2>
    <div class="rp-recipe-ingredients-container rp-recipe-${id}-ingredients-container"><h3>Ingredients</h3>
    ${each(
      groups,
      ([
        name,
        items,
      ]) => `<div class="rp-recipe-ingredient-group">${when(name, `<h4>${name}</h4>`)}<ul class="rp-recipe-ingredients">
      ${each(items, (item, at) => parts(item, (amount, food) => `<li class="rp-recipe-ingredient" data-uid="${at}"><span class="rp-checkbox-container"><input type="checkbox" id="rp-checkbox-${at}" aria-label="${line(item)}"><label><span class="sr-only">▢ </span></label></span>${when(amount, `<span class="rp-recipe-ingredient-amount">${amount}</span> `)}<span class="rp-recipe-ingredient-name">${food}</span></li>`))}
    </ul></div>`,
    )}</div><ul class="rp-recipe-instructions">${tags('li', STEPS)}</ul></div>`,

  'a plug-in with plain lists in a named block': ({ id, title, groups }) => `
    <h1>${title}</h1><div id="card-${id}"><h2 class="card-title">${title}</h2>
    <div class="card-ingredients"><div class="card-ingredients-header"><h3>Ingredients</h3><button>2x</button></div><div>
    ${each(groups, ([name, items]) => `${when(name, `<p><strong>${name}</strong></p>`)}<ul>${tags('li', items.map(line))}</ul>`)}
    </div></div><div class="card-instructions"><ol>${tags('li', STEPS)}</ol></div></div>`,

  'subheadings among the items': ({ title, groups }) => `
    <h1>${title}</h1><ul class="ingredients">${each(groups, ([name, items]) => when(name, `<li>${name}`) + tags('li', items.map(line), 'class="item"'))}</ul>`,

  'numbered groups': ({ title, groups }) => `
    <h1>${title}</h1><section class="shopping">
    ${each(groups, ([name, items], at) => `${when(name, `<h3>${name}</h3>`)}<ul id="ingredients-${at}" class="group-${at}">${tags('li', items.map(line))}</ul>`)}
    </section><ol>${tags('li', STEPS)}</ol>`,

  'utility classes alone': ({ title, groups }) => `
    <div class="mx-auto max-w-3xl"><h1 class="text-3xl font-bold font-serif">${title}</h1>
    <div class="grid md:grid-cols-2"><div class="rounded-lg bg-stone-100 p-4"><h2 class="text-xl">Ingredients</h2>
    ${each(groups, ([name, items]) => `<div class="mt-4">${when(name, `<h3 class="text-lg">${name}</h3>`)}<ul class="list-disc space-y-2">${tags('li', items.map(line), 'class="flex gap-2"')}</ul></div>`)}
    </div><div class="p-4"><h2 class="text-xl">Method</h2><div class="mt-4"><ul class="list-disc space-y-2">${tags('li', STEPS, 'class="flex gap-2"')}</ul></div></div></div></div>`,

  'utility classes, with the heading in a bar of its own': ({ id, title, groups }) => `
    <h1 class="text-3xl">${title}</h1>${when(id === 977, '<section><p>A favourite of our readers.</p></section>')}
    <section class="py-4"><div class="flex"><h2>Ingredienser</h2><span>${id % 7} portioner</span></div>
    ${each(groups, ([name, items]) => `${when(name, `<h3>${name}</h3>`)}<ul>${tags('li', items.map(line))}</ul>`)}</section>
    <section class="py-4"><div class="flex"><h2>Gör så här</h2></div><ul>${tags('li', STEPS)}</ul></section>`,

  'hashed classes that change with each build': ({ id, title, groups }) => `
    <h1 class="css-1x${id}k e1f${id}">${title}</h1><div class="css-9z${id}q"><h2 class="css-7h${id}">Ingredients</h2>
    ${each(groups, ([name, items]) => `<div class="css-2g${id}">${when(name, `<h3>${name}</h3>`)}${tags('p', items.map(line), `class="sc-bd${id} kXqzVb"`)}</div>`)}
    </div><div class="css-9z${id}q"><h2 class="css-7h${id}">Method</h2><div>${tags('p', STEPS, `class="sc-bd${id} kXqzVb"`)}</div></div>`,

  'CSS modules': ({ id, title, groups }) => `
    <h1 class="header_title__a${id % 10}Xk2">${title}</h1><div class="recipe_block__Zp${id % 10}_q"><ul>
    ${each(groups, ([name, items]) => `${when(name, `<h3 class="group_name__x${id % 10}QQa">${name}</h3>`)}${tags('li', items.map(line), `class="pantry--ui ingredient_ingredient__r${id % 10}jvs"`)}`)}
    </ul></div><ol>${tags('li', STEPS, 'class="pantry--ui step_step__nzZ8P"')}</ol>`,

  'styled components with their names': ({ id, title, groups }) => `
    <h1 data-testid="ContentHeaderHed">${title}</h1><div data-testid="IngredientList"><h2>Ingredients</h2><div class="List-iS${id}B">
    ${each(groups, ([name, items]) => `${when(name, `<div class="BaseText-ewhhUZ SubHed-icPlCN">${name}</div>`)}${each(items, (item) => `<p class="BaseText-ewhhUZ Amount-hYcAMN"></p><div class="BaseText-ewhhUZ Description-cSrMCf">${line(item)}</div>`)}`)}
    </div></div>`,

  'a copy of the list for small screens': ({ title, groups }) => `
    <h1>${title}</h1>${each(['lg:hidden', 'hidden lg:block'], (size) => `<div class="${size}"><div class="ingredients">${each(groups, ([, items]) => `<ul>${tags('li', items.map(line), 'class="ingredient"')}</ul>`)}</div></div>`)}`,

  'tabs for two systems of units': ({ title, groups }) => `
    <h1>${title}</h1><div class="ingredients">${each(
      ['metric', 'imperial'],
      (units) =>
        `<div class="tab-${units}">${each(
          groups,
          ([, items]) =>
            `<ul>${tags(
              'li',
              items.map((item) => (units === 'metric' ? line(item) : `about ${line(item)}`)),
              'class="ingredient"',
            )}</ul>`,
        )}</div>`,
    )}</div>`,

  'equipment that is marked up like the ingredients': ({ title, groups }) => `
    <h1>${title}</h1><div><h2>Ingredients</h2>
    ${each(groups, ([name, items]) => `${when(name, `<h3>${name}</h3>`)}<ul class="checklist">${tags('li', items.map(line), 'class="checklist-entry"')}</ul>`)}
    <h2>Equipment</h2><ul class="checklist">${tags('li', ['Bowl', 'Whisk'], 'class="checklist-entry"')}</ul></div>`,

  'a table for each group': ({ title, groups }) => `
    <h1>${title}</h1>${each(groups, ([name, items]) => `<table class="ingredients">${when(name, `<thead><tr><th colspan=2>${name}</thead>`)}<tbody>${each(items, (item) => parts(item, (amount, food) => `<tr><td class="td-left">${amount}<td class="td-right">${food}`))}</table>`)}
    <table class="nutrition"><tr><td>Energy<td>300 kcal</table>`,

  'a second measure in the middle of each line': ({ title, groups }) => `
    <h1>${title}</h1><ul class="ingredients">${each(groups, ([, items]) => each(items, (item) => parts(item, (amount, food) => `<li>${when(amount, `<b>${amount}</b> <span class="other-unit">(4 oz)</span>`)} ${food}`)))}</ul>`,

  'an offer beside some lines': ({ title, groups }) => `
    <h1>${title}</h1><ul class="ingredients">${each(groups, ([, items]) => each(items, (item) => `<li>${line(item)}${when(item.endsWith('butter'), ' <a class="offer">Buy</a>')}`))}</ul>`,

  'a blog post with no card': ({ title, groups }) => `
    <h1 class="post-title">${title}</h1><div class="post-body"><p>We love this.</p><ul><li>It is quick.</ul><h2>Ingredients for ${title}</h2>
    ${each(groups, ([name, items]) => `${when(name, `<p><em>${name}</em></p>`)}<ul class="wp-block-list">${tags('li', items.map(line))}</ul>`)}
    <h2>Method</h2><ol class="wp-block-list">${tags('li', STEPS)}</ol></div>`,

  'lines in paragraphs': ({ title, groups }) => `
    <h1>${title}</h1><div class="ingredients">${each(groups, ([name, items]) => `${when(name, `<h4>${name}</h4>`)}<p>${items.map(line).join('<br>')}</p>`)}</div><p>${STEPS.join('<br>')}</p>`,

  'a name that is only in the breadcrumbs and the heading': ({ id, title, groups }) => `
    <div class="hero">${when(id === 977, '<span class="title">Winner of the week</span>')}<h1 class="title">${title}</h1></div>
    ${when(id === 4821, `<div class="player"><span class="video-name">${title}</span></div>`)}
    ${each(groups, ([, items]) => `<div>${tags('div', items.map(line), 'itemprop="recipeIngredient"')}</div>`)}`,
};

/** Around the recipe, the title stands again in the head, the breadcrumbs and sometimes a card. */
const framed = (write) => (recipe) => {
  const { id, title } = recipe;
  const cards = [id === 4821 ? title : 'Pea Soup', 'Rye Bread'];
  return `<!DOCTYPE html><html lang="en"><title>${title} - Test Kitchen</title>
    <meta property="og:title" content="${id === 15003 ? 'The Best ' : ''}${title}">
    <body class="single postid-${id}"><header><ul class="menu">${tags('li', ['Home', 'Ingredients', 'About'])}</ul></header>
    <nav class="breadcrumbs"><a href="/">Home</a> ${when(id === 977, '<a href="/pasta">Pasta</a>')} <span class="breadcrumb-title">${title}</span></nav>
    <main><article id="post-${id}">${write(recipe)}</article></main>
    <aside>${each(cards, (name) => `<div class="teaser"><img alt="${name}" src="a.jpg"><h3 class="teaser-title">${name}</h3></div>`)}</aside>
    <footer><ul>${tags('li', ['Terms', 'Privacy'])}</ul></footer>`;
};

export const SITES = Object.entries(STYLES).map(([name, write]) => [name, framed(write)]);
